-- The counts that rank ASNs, from the rollups that are already there.
INSERT INTO "Rollup" (facet, hours, at, key, action, simulated, decision, enforced, counted, through, truth, frame, weight,
  hold, count, priced, amount, offered, appeals, "appealsDecided", "appealsUpheld", reviews, minutes)
SELECT 'asnCounts', hours, at, key, action, simulated, 'allow', 'allow', false, false, '', '', 0,
  '', sum(count), 0, 0, 0, 0, 0, 0, 0, 0
FROM "Rollup" WHERE facet = 'asn' AND hours > 1 GROUP BY hours, at, key, action, simulated ORDER BY hours, at, key;
