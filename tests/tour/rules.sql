SELECT partition_count(27, 8, NULL, '{"balanced":true}'), partition_count(20, 4, NULL, '{"contiguous":true}'), partition_count(12, NULL, NULL, '{"noncrossing":true,"shape":[5,4,2,1]}');
SELECT partition_count(24, 6, 3, '{"apart":[[1,20]],"together":[[2,9]]}'), partition_count('[1,2,1,2,3,3]', NULL, NULL, '{"distinct":true}');
SELECT partition_rank(partition_unrank(123456789012, 30, NULL, 0, 'auto', '{"noncrossing":true}'), NULL, 0, 'auto', '{"noncrossing":true}');
SELECT rgs, rank FROM set_partitions(20, NULL, 0, 'kaye', '{"apart":[[1,2]]}') WHERE rank = 12345678901;
SELECT rgs FROM random_partitions(40, 6, 0, 2, 1, '{"contiguous":true}') UNION ALL SELECT rgs FROM random_partitions(60, 31, 0, 2, 1, '{"contiguous":true,"max_size":2}');
SELECT rgs FROM random_partitions('[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1]', NULL, 0, 2, 1, '{"distinct":true}');
SELECT rgs FROM set_partitions(24, 8, 2, 'auto', '{"apart":[[1,2,3,4,5,6],[7,8,9,10,11,12],[13,14,15,16,17,18],[19,20,21,22,23,24]]}') LIMIT 1;
