-- Crates into as few vans as possible, where a van carries 100 kg. Putting each,
-- heaviest first, in the first van with room would need four. The crates are invented.
CREATE TABLE crates(element INTEGER PRIMARY KEY, kg INTEGER);
INSERT INTO crates VALUES
  (1, 51), (2, 27), (3, 26), (4, 23), (5, 22), (6, 44), (7, 33), (8, 41), (9, 32);

CREATE VIEW loads AS
SELECT mask, (SELECT sum(kg) FROM crates WHERE block_has(mask, element)) AS kg
FROM candidate_blocks((SELECT count(*) FROM crates));

-- Each van costs 1. The WHERE clause leaves out, and so forbids, heavier loads.
SELECT block + 1 AS van, members AS crates, kg
FROM (SELECT rgs
      FROM best_partitions((SELECT count(*) FROM crates),
                           (SELECT block_costs(mask, 1) FROM loads WHERE kg <= 100))
      LIMIT 1)
JOIN partition_blocks(rgs)
JOIN loads USING (mask)
ORDER BY van;
