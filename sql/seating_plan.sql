-- Seating plans for three tables of four: couples sit together, and guests in a
-- conflict do not. The guests are invented.
CREATE TABLE guests(name TEXT PRIMARY KEY);
INSERT INTO guests VALUES
  ('Ada'), ('Ben'), ('Cho'), ('Dev'), ('Eli'), ('Fay'),
  ('Gus'), ('Hal'), ('Ivy'), ('Jo'), ('Kit'), ('Lee');
CREATE TABLE couples(a TEXT, b TEXT);
INSERT INTO couples VALUES ('Ada', 'Ben'), ('Cho', 'Lee'), ('Eli', 'Fay'), ('Ivy', 'Jo');
CREATE TABLE conflicts(a TEXT, b TEXT);
INSERT INTO conflicts VALUES
  ('Ada', 'Cho'), ('Ben', 'Gus'), ('Dev', 'Hal'), ('Fay', 'Kit'), ('Jo', 'Lee'), ('Gus', 'Kit');

SELECT rank + 1 AS plan, partition_format(rgs, 'parens', items) AS tables
FROM set_partitions((SELECT json_group_array(name) FROM guests))
WHERE rules = json_object(
  'shape', json_array(4, 4, 4),
  'together', (SELECT json_group_array(json_array(a, b)) FROM couples),
  'apart', (SELECT json_group_array(json_array(a, b)) FROM conflicts));
