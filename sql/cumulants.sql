-- Cumulants from moments. The nth cumulant is a sum over the partitions of n:
-- one with k blocks gives (-1)^(k-1) (k-1)! times the moments of its block sizes.
-- These are the moments of the exponential distribution with mean 1.
CREATE TABLE moments(degree INTEGER PRIMARY KEY, moment);
INSERT INTO moments VALUES (1, 1), (2, 2), (3, 6), (4, 24), (5, 120), (6, 720);

-- Partitions of one shape give the same term. SQL has no product(), so each
-- term takes in one block at a time.
WITH RECURSIVE term(degree, shape, block_count, taken, product) AS (
  SELECT degree, shape, block_count, 0, count(*)
  FROM moments, set_partitions(degree)
  GROUP BY degree, shape
  UNION ALL
  SELECT term.degree, shape, block_count, taken + 1,
         product * moment * CASE taken WHEN 0 THEN 1 ELSE -taken END
  FROM term JOIN moments ON moments.degree = json_extract(shape, '$[' || taken || ']')
)
SELECT degree, sum(product) AS cumulant
FROM term
WHERE taken = block_count
GROUP BY degree;
