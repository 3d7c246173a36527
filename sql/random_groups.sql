-- A fair split of a class into groups of three or four. The same seed and the
-- same pupils give the same groups, on any machine. The class is invented.
CREATE TABLE pupils(name TEXT PRIMARY KEY);
INSERT INTO pupils VALUES
  ('Ada'), ('Ben'), ('Cho'), ('Dev'), ('Eli'), ('Fay'), ('Gus'),
  ('Hal'), ('Ivy'), ('Jo'), ('Kit'), ('Lee'), ('Mia');

-- The pupils are sorted, so that the draw does not depend on the table's order.
SELECT block + 1 AS "group", members
FROM random_partitions(
       (SELECT json_group_array(name) FROM (SELECT name FROM pupils ORDER BY name))
     ) AS r,
     partition_blocks(r.rgs, r.items)
WHERE seed = 2026 AND rules = json_object('min_size', 3, 'max_size', 4);
