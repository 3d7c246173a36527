-- Every split of a roster into three teams of three, the most even first.
-- The roster is invented.
CREATE TABLE roster(id INTEGER PRIMARY KEY, name TEXT, skill INTEGER);
INSERT INTO roster VALUES
  (3, 'Ada', 91), (8, 'Ben', 47), (15, 'Cho', 72), (16, 'Dev', 65), (23, 'Eli', 38),
  (42, 'Fay', 84), (57, 'Gus', 59), (61, 'Hal', 76), (99, 'Ivy', 53);

-- The ids are the items. p = 3 teams, each of more than delta = 2 players.
WITH team AS (
  SELECT s.rank AS split, sum(skill) AS strength, group_concat(name, ' ') AS names
  FROM set_partitions((SELECT json_group_array(id) FROM roster), 3, 2) AS s
  JOIN partition_members(s.rgs, s.items) AS m
  JOIN roster ON roster.id = m.item
  GROUP BY s.rank, m.block
)
SELECT max(strength) - min(strength) AS gap, group_concat(names, ' / ') AS teams
FROM team
GROUP BY split
ORDER BY gap, split
LIMIT 5;
