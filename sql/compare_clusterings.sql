-- How far two clusterings, held in two columns, agree. The data is invented.
CREATE TABLE specimens(id INTEGER PRIMARY KEY, species TEXT, cluster INTEGER);
INSERT INTO specimens VALUES
  (1, 'oak', 7), (2, 'oak', 7), (3, 'oak', 2), (4, 'ash', 2), (5, 'ash', 2),
  (6, 'elm', 5), (7, 'elm', 5), (8, 'elm', 5), (9, 'oak', 7), (10, 'ash', 5);

-- One SELECT gathers both columns, so their rows are in the same order.
WITH labels AS (
  SELECT partition_rgs(json_group_array(species)) AS a,
         partition_rgs(json_group_array(cluster)) AS b
  FROM specimens
)
SELECT round(partition_compare(a, b), 4) AS adjusted_rand,
       round(partition_compare(a, b, 'rand'), 4) AS rand,
       round(partition_compare(a, b, 'vi'), 4) AS vi,
       partition_compare(a, b, 'pairs') AS pairs,
       partition_format(partition_meet(a, b), 'bars') AS agreed
FROM labels;
