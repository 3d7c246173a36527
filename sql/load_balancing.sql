-- Twelve jobs on three machines, finishing as early as possible.
-- The jobs are invented.
CREATE TABLE jobs(name TEXT PRIMARY KEY, minutes INTEGER);
INSERT INTO jobs VALUES
  ('audit', 47), ('backup', 93), ('build', 38), ('crawl', 71), ('digest', 12), ('export', 55),
  ('index', 84), ('mail', 9), ('render', 66), ('report', 29), ('sync', 41), ('train', 120);

-- A mask speaks of the elements 1 to n, so number the jobs.
CREATE TABLE numbered AS
SELECT row_number() OVER (ORDER BY name) AS element, name, minutes FROM jobs ORDER BY name;

-- A block costs the time that one machine needs for it. min_max makes the
-- longest of those times as short as it can be.
SELECT cost AS minutes, blocks AS machines
FROM best_partitions(
  (SELECT json_group_array(name) FROM numbered),
  (SELECT block_costs(mask, (SELECT sum(minutes) FROM numbered WHERE block_has(mask, element)))
   FROM candidate_blocks((SELECT count(*) FROM numbered))),
  'min_max', 3)
LIMIT 3;
