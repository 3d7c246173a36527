-- Stirling numbers of the second kind, and the Bell numbers that they add up to.
WITH RECURSIVE number(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM number WHERE i < 8)
SELECT n.i AS n,
       group_concat(partition_count(n.i, k.i), ' ') AS stirling,
       partition_count(n.i) AS bell
FROM number AS n JOIN number AS k ON k.i <= n.i
GROUP BY n.i;
