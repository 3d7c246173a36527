SELECT round(partition_compare('[0,0,1,2,1]', '[0,0,1,1,1]', column1), 9) FROM (VALUES ('nmi'), ('ami'));
SELECT partition_rgs('(b "a b")([1,2] 3.0)(b)', '["a b","b",[1, 2],3,"b"]');
SELECT partition_rgs('[1.5,"\u00e9",15e-1,"é",{"a": null},1e23,1,2,3,4,5,6,7,8,9,10,11,12,13,14]');
SELECT partition_count('["1","2.0","123456789012345678901234567890.0"]', NULL, 0, '{"apart":[[1,2,123456789012345678901234567890]]}');
