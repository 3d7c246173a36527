-- Students to named projects: 90 students rank three of eight projects, each with
-- so many places. All are invented.
CREATE TABLE projects(id INTEGER PRIMARY KEY, project TEXT, places INTEGER);
INSERT INTO projects(project, places) VALUES
  ('bridge', 10), ('compiler', 14), ('drone', 8), ('garden', 12),
  ('radio', 12), ('robot', 16), ('survey', 10), ('theatre', 12);
CREATE TABLE wishes AS
WITH RECURSIVE number(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM number WHERE i < 90)
SELECT printf('student %02d', i) AS student, project, choice
FROM number, (SELECT 1 AS choice UNION SELECT 2 UNION SELECT 3)
JOIN projects ON id = 1 + (i * i % 23 % 6 + (choice - 1) * (1 + i % 3)) % 8;

-- Blocks have no names, so the projects are items too, and kept apart. All blocks
-- have one capacity, of which a project itself fills all but its places.
CREATE VIEW entries AS
SELECT DISTINCT student AS entry, 1 AS weight FROM wishes
UNION ALL SELECT project, 100 - places FROM projects;

-- A first choice costs -3, a second -2 and a third -1.
CREATE TABLE placed AS
SELECT item, block
FROM good_partition((SELECT json_group_array(entry) FROM entries),
       goal_sum((SELECT goal_pairs(student, project, choice - 4) FROM wishes),
                (SELECT goal_capacity(entry, weight, 100) FROM entries)))
JOIN partition_members(rgs, items)
WHERE p = (SELECT count(*) FROM projects)
  AND rules = (SELECT json_object('apart', json_array(json_group_array(project)))
               FROM projects);

SELECT project, student, choice
FROM (SELECT item AS student, block FROM placed WHERE item IN (SELECT student FROM wishes))
JOIN (SELECT project, block FROM placed JOIN projects ON project = item) USING (block)
LEFT JOIN wishes USING (student, project)
ORDER BY project, student;
