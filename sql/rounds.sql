-- Rounds with few repeated pairs: 112 people at 14 tables of eight, mixed anew
-- five times. The people are invented.
CREATE TABLE people AS
WITH RECURSIVE number(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM number WHERE i < 112)
SELECT printf('person %03d', i) AS name FROM number;

CREATE TABLE rounds(round INTEGER PRIMARY KEY);
CREATE TABLE seats(round, name, place, PRIMARY KEY (round, place, name));
CREATE VIEW meetings AS
SELECT a.name AS a, b.name AS b
FROM seats AS a JOIN seats AS b USING (round, place) WHERE a.name < b.name;

-- Adding a round seats it. Two people cost 1 for each time that they have met.
CREATE TRIGGER seat AFTER INSERT ON rounds BEGIN
  INSERT INTO seats
  SELECT new.round, item, block + 1
  FROM good_partition((SELECT json_group_array(name) FROM people),
                      (SELECT goal_pairs(a, b, 1) FROM meetings))
  JOIN partition_members(rgs, items)
  WHERE p = 14 AND rules = '{"balanced":true}';
END;
INSERT INTO rounds VALUES (1), (2), (3), (4), (5);

SELECT name, group_concat(place, ' ') AS tables,
       (SELECT count(*) - count(DISTINCT a || b) FROM meetings WHERE name IN (a, b)) AS repeats
FROM (SELECT * FROM seats ORDER BY name, round)
GROUP BY name;
