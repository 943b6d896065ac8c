-- DropIndex
DROP INDEX "Check_accountId_idx";

-- DropIndex
DROP INDEX "Check_cardFingerprint_idx";

-- DropIndex
DROP INDEX "Check_deviceId_idx";

-- DropIndex
DROP INDEX "Check_mailbox_idx";

-- DropIndex
DROP INDEX "Rollup_facet_at_idx";

ALTER TABLE "Case" ADD COLUMN "action" TEXT, ADD COLUMN "amount" DOUBLE PRECISION, ADD COLUMN "networkClass" TEXT,
  ADD COLUMN "score" SMALLINT, ADD COLUMN "signals" TEXT[], ADD COLUMN "simulated" BOOLEAN;

UPDATE "Case" SET "action" = c."action", "amount" = c."amount", "networkClass" = c."networkClass", "score" = c."score",
  "signals" = ARRAY(SELECT hit->>'id' FROM jsonb_array_elements(c."signals") hit), "simulated" = c."source" = 'demo'
FROM "Check" c WHERE c."id" = "checkId";

ALTER TABLE "Case" ALTER COLUMN "action" SET NOT NULL, ALTER COLUMN "networkClass" SET NOT NULL,
  ALTER COLUMN "score" SET NOT NULL, ALTER COLUMN "simulated" SET NOT NULL;

-- Rollups are summed again from the log. Sealed ones cannot be, so each counts as of its first hour.
DELETE FROM "Rollup" WHERE "at" >= (SELECT coalesce(max("before"), '-infinity') FROM "RollupSeal");

ALTER TABLE "Rollup" ADD COLUMN "hours" SMALLINT NOT NULL DEFAULT 1, ADD COLUMN "minutes" BIGINT NOT NULL DEFAULT 0,
  ALTER COLUMN "amount" SET DATA TYPE DECIMAL;

INSERT INTO "Rollup" (facet, hours, at, key, action, simulated, decision, enforced, counted, through, truth, frame, weight,
  hold, count, priced, amount, offered, appeals, "appealsDecided", "appealsUpheld", reviews)
SELECT facet, length, date_bin(length * interval '1 hour', at, 'epoch'), key, action, simulated, decision, enforced, counted,
  through, truth, frame, weight, hold, sum(count), sum(priced), sum(amount), sum(offered), sum(appeals),
  sum("appealsDecided"), sum("appealsUpheld"), sum(reviews)
FROM "Rollup", unnest(ARRAY[24, 192, 1536]) length GROUP BY 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14;

ALTER TABLE "Rollup" ALTER COLUMN "hours" DROP DEFAULT, ALTER COLUMN "minutes" DROP DEFAULT;

DELETE FROM "StaleHour";
ALTER TABLE "StaleHour" DROP COLUMN "hourDone";

INSERT INTO "StaleHour" ("at") SELECT DISTINCT date_trunc('hour', "createdAt", 'UTC') FROM "Check"
WHERE "createdAt" >= (SELECT coalesce(max("before"), '-infinity') FROM "RollupSeal");

-- CreateIndex
CREATE INDEX "Case_status_createdAt_idx" ON "Case"("status", "createdAt");

-- CreateIndex
CREATE INDEX "Case_closedBy_closedAt_idx" ON "Case"("closedBy", "closedAt") WHERE ("closedBy" IS NOT NULL);

-- CreateIndex
CREATE INDEX "Case_score_id_idx" ON "Case"("score", "id") WHERE ("closedAt" IS NOT NULL);

-- CreateIndex
CREATE INDEX "Case_amount_id_idx" ON "Case"("amount", "id") WHERE ("closedAt" IS NOT NULL);

-- CreateIndex
CREATE INDEX "Case_largest_idx" ON "Case"("amount" DESC NULLS LAST, "id" DESC) WHERE ("closedAt" IS NOT NULL);

-- CreateIndex
CREATE INDEX "Check_mailbox_createdAt_idx" ON "Check"("mailbox", "createdAt") WHERE ("mailbox" IS NOT NULL);

-- CreateIndex
CREATE INDEX "Check_accountId_createdAt_idx" ON "Check"("accountId", "createdAt") WHERE ("accountId" IS NOT NULL);

-- CreateIndex
CREATE INDEX "Check_deviceId_createdAt_idx" ON "Check"("deviceId", "createdAt") WHERE ("deviceId" IS NOT NULL);

-- CreateIndex
CREATE INDEX "Check_cardFingerprint_createdAt_idx" ON "Check"("cardFingerprint", "createdAt") WHERE ("cardFingerprint" IS NOT NULL);

-- CreateIndex
CREATE INDEX "Rollup_facet_hours_at_key_idx" ON "Rollup"("facet", "hours", "at", "key");
