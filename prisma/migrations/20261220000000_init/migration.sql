-- CreateEnum
CREATE TYPE "Decision" AS ENUM ('allow', 'monitor', 'challenge', 'block');

-- CreateEnum
CREATE TYPE "CheckSource" AS ENUM ('middleware', 'api', 'gateway', 'import', 'demo');

-- CreateEnum
CREATE TYPE "Truth" AS ENUM ('fraud', 'legit');

-- CreateEnum
CREATE TYPE "PaymentStatus" AS ENUM ('succeeded', 'failed');

-- CreateEnum
CREATE TYPE "LabelValue" AS ENUM ('fraud', 'legit', 'clear');

-- CreateEnum
CREATE TYPE "LabelSource" AS ENUM ('review', 'api', 'import', 'dispute');

-- CreateEnum
CREATE TYPE "CaseKind" AS ENUM ('challenge', 'review', 'appeal', 'sample');

-- CreateEnum
CREATE TYPE "CaseStatus" AS ENUM ('open', 'approved', 'rejected', 'verified', 'expired');

-- CreateEnum
CREATE TYPE "Verification" AS ENUM ('captcha', 'email', 'sms', 'review');

-- CreateEnum
CREATE TYPE "Outcome" AS ENUM ('released', 'cancelled', 'withdrawn');

-- CreateEnum
CREATE TYPE "ListName" AS ENUM ('allow', 'block');

-- CreateEnum
CREATE TYPE "ListKind" AS ENUM ('address', 'range', 'asn', 'country', 'email', 'domain', 'device', 'card', 'account');

-- CreateEnum
CREATE TYPE "HoldStatus" AS ENUM ('active', 'held', 'cancelled');

-- CreateEnum
CREATE TYPE "Role" AS ENUM ('viewer', 'reviewer', 'admin');

-- CreateTable
CREATE TABLE "Check" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "action" TEXT NOT NULL,
    "source" "CheckSource" NOT NULL,
    "input" JSONB NOT NULL,
    "facts" JSONB NOT NULL,
    "sources" JSONB NOT NULL,
    "policyVersion" INTEGER NOT NULL,
    "score" SMALLINT NOT NULL,
    "signals" JSONB NOT NULL,
    "rules" TEXT[],
    "decidedBy" TEXT NOT NULL,
    "decision" "Decision" NOT NULL,
    "enforced" "Decision" NOT NULL,
    "passProbability" DOUBLE PRECISION NOT NULL,
    "sampleProbability" DOUBLE PRECISION NOT NULL,
    "unavailable" TEXT[],
    "rejection" TEXT,
    "reference" TEXT,
    "ip" INET NOT NULL,
    "networkClass" TEXT NOT NULL,
    "country" TEXT,
    "asn" BIGINT,
    "account" TEXT,
    "mailbox" TEXT,
    "accountId" TEXT,
    "deviceId" TEXT,
    "cardFingerprint" TEXT,
    "externalId" TEXT,
    "amount" DOUBLE PRECISION,
    "idempotencyKey" TEXT,
    "requestDigest" TEXT,
    "label" "Truth",
    "paymentRef" TEXT,

    CONSTRAINT "Check_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Payment" (
    "id" SERIAL NOT NULL,
    "checkId" UUID NOT NULL,
    "status" "PaymentStatus" NOT NULL,
    "ref" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Payment_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Label" (
    "id" SERIAL NOT NULL,
    "checkId" UUID NOT NULL,
    "value" "LabelValue" NOT NULL,
    "source" "LabelSource" NOT NULL,
    "actor" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Label_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "LimitedCount" (
    "hour" TIMESTAMPTZ(3) NOT NULL,
    "action" TEXT NOT NULL,
    "networkClass" TEXT NOT NULL,
    "count" INTEGER NOT NULL,

    CONSTRAINT "LimitedCount_pkey" PRIMARY KEY ("hour","action","networkClass")
);

-- CreateTable
CREATE TABLE "PolicyVersion" (
    "version" INTEGER NOT NULL,
    "document" JSONB NOT NULL,
    "note" TEXT NOT NULL,
    "author" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "PolicyVersion_pkey" PRIMARY KEY ("version")
);

-- CreateTable
CREATE TABLE "Setting" (
    "key" TEXT NOT NULL,
    "value" JSONB NOT NULL,

    CONSTRAINT "Setting_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "Revision" (
    "table" TEXT NOT NULL,
    "number" INTEGER NOT NULL,

    CONSTRAINT "Revision_pkey" PRIMARY KEY ("table")
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "id" SERIAL NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "actor" TEXT NOT NULL,
    "event" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "detail" JSONB NOT NULL,

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Case" (
    "id" UUID NOT NULL,
    "checkId" UUID NOT NULL,
    "kind" "CaseKind" NOT NULL,
    "status" "CaseStatus" NOT NULL DEFAULT 'open',
    "outcome" "Outcome",
    "verification" "Verification" NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "dueAt" TIMESTAMPTZ(3) NOT NULL,
    "onDeadline" "Outcome",
    "priorityAt" TIMESTAMPTZ(3) NOT NULL,
    "closedAt" TIMESTAMPTZ(3),
    "closedBy" TEXT,

    CONSTRAINT "Case_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CaseEvent" (
    "id" SERIAL NOT NULL,
    "caseId" UUID NOT NULL,
    "type" TEXT NOT NULL,
    "actor" TEXT NOT NULL,
    "note" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "CaseEvent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Waiver" (
    "id" SERIAL NOT NULL,
    "checkId" UUID NOT NULL,
    "account" TEXT NOT NULL,
    "accountId" TEXT,
    "deviceId" TEXT,
    "signals" TEXT[],
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Waiver_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ListEntry" (
    "id" UUID NOT NULL,
    "list" "ListName" NOT NULL,
    "kind" "ListKind" NOT NULL,
    "value" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "author" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ(3),

    CONSTRAINT "ListEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ShopAccount" (
    "id" UUID NOT NULL,
    "email" TEXT NOT NULL,
    "passwordHash" TEXT NOT NULL,
    "country" TEXT,
    "status" "HoldStatus" NOT NULL,
    "sessionVersion" INTEGER NOT NULL DEFAULT 1,
    "checkId" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ShopAccount_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ShopOrder" (
    "id" UUID NOT NULL,
    "accountId" UUID,
    "email" TEXT NOT NULL,
    "items" JSONB NOT NULL,
    "amount" INTEGER NOT NULL,
    "currency" TEXT NOT NULL,
    "billingCountry" TEXT NOT NULL,
    "shippingCountry" TEXT,
    "status" "HoldStatus" NOT NULL,
    "checkId" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ShopOrder_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "User" (
    "id" UUID NOT NULL,
    "email" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "role" "Role" NOT NULL,
    "passwordHash" TEXT,
    "sessionVersion" INTEGER NOT NULL DEFAULT 1,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "disabledAt" TIMESTAMPTZ(3),

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SetupToken" (
    "digest" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "SetupToken_pkey" PRIMARY KEY ("digest")
);

-- CreateIndex
CREATE INDEX "Check_createdAt_id_idx" ON "Check"("createdAt", "id");

-- CreateIndex
CREATE INDEX "Check_ip_createdAt_idx" ON "Check"("ip", "createdAt");

-- CreateIndex
CREATE INDEX "Check_account_createdAt_idx" ON "Check"("account", "createdAt") WHERE ("account" IS NOT NULL);

-- CreateIndex
CREATE INDEX "Check_mailbox_idx" ON "Check"("mailbox") WHERE ("mailbox" IS NOT NULL);

-- CreateIndex
CREATE INDEX "Check_accountId_idx" ON "Check"("accountId") WHERE ("accountId" IS NOT NULL);

-- CreateIndex
CREATE INDEX "Check_deviceId_idx" ON "Check"("deviceId") WHERE ("deviceId" IS NOT NULL);

-- CreateIndex
CREATE INDEX "Check_cardFingerprint_idx" ON "Check"("cardFingerprint") WHERE ("cardFingerprint" IS NOT NULL);

-- CreateIndex
CREATE INDEX "Check_externalId_idx" ON "Check"("externalId") WHERE ("externalId" IS NOT NULL);

-- CreateIndex
CREATE INDEX "Check_reference_idx" ON "Check"("reference") WHERE ("reference" IS NOT NULL);

-- CreateIndex
CREATE INDEX "Check_paymentRef_idx" ON "Check"("paymentRef") WHERE ("paymentRef" IS NOT NULL);

-- CreateIndex
CREATE UNIQUE INDEX "Check_idempotencyKey_key" ON "Check"("idempotencyKey") WHERE ("idempotencyKey" IS NOT NULL);

-- CreateIndex
CREATE INDEX "Payment_createdAt_idx" ON "Payment"("createdAt");

-- CreateIndex
CREATE INDEX "Payment_ref_idx" ON "Payment"("ref");

-- CreateIndex
CREATE UNIQUE INDEX "Payment_checkId_status_ref_key" ON "Payment"("checkId", "status", "ref");

-- CreateIndex
CREATE INDEX "Label_checkId_idx" ON "Label"("checkId");

-- CreateIndex
CREATE INDEX "Case_status_priorityAt_idx" ON "Case"("status", "priorityAt");

-- CreateIndex
CREATE INDEX "Case_closedAt_idx" ON "Case"("closedAt");

-- CreateIndex
CREATE UNIQUE INDEX "Case_checkId_kind_key" ON "Case"("checkId", "kind");

-- CreateIndex
CREATE INDEX "CaseEvent_caseId_idx" ON "CaseEvent"("caseId");

-- CreateIndex
CREATE INDEX "Waiver_account_idx" ON "Waiver"("account");

-- CreateIndex
CREATE INDEX "Waiver_checkId_idx" ON "Waiver"("checkId");

-- CreateIndex
CREATE UNIQUE INDEX "ListEntry_kind_value_key" ON "ListEntry"("kind", "value");

-- CreateIndex
CREATE UNIQUE INDEX "ShopAccount_checkId_key" ON "ShopAccount"("checkId");

-- CreateIndex
CREATE UNIQUE INDEX "ShopAccount_email_key" ON "ShopAccount"("email") WHERE (status <> 'cancelled'::"HoldStatus");

-- CreateIndex
CREATE UNIQUE INDEX "ShopOrder_checkId_key" ON "ShopOrder"("checkId");

-- CreateIndex
CREATE INDEX "ShopOrder_accountId_idx" ON "ShopOrder"("accountId");

-- CreateIndex
CREATE UNIQUE INDEX "User_email_key" ON "User"("email");

-- AddForeignKey
ALTER TABLE "Payment" ADD CONSTRAINT "Payment_checkId_fkey" FOREIGN KEY ("checkId") REFERENCES "Check"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Label" ADD CONSTRAINT "Label_checkId_fkey" FOREIGN KEY ("checkId") REFERENCES "Check"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Case" ADD CONSTRAINT "Case_checkId_fkey" FOREIGN KEY ("checkId") REFERENCES "Check"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CaseEvent" ADD CONSTRAINT "CaseEvent_caseId_fkey" FOREIGN KEY ("caseId") REFERENCES "Case"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Waiver" ADD CONSTRAINT "Waiver_checkId_fkey" FOREIGN KEY ("checkId") REFERENCES "Check"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ShopOrder" ADD CONSTRAINT "ShopOrder_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "ShopAccount"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- History is never rewritten. Labels and case events can still be deleted along with their check.
CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% is append-only', TG_TABLE_NAME;
END $$;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "PolicyVersion" FOR EACH ROW EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "AuditEntry" FOR EACH ROW EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE ON "Label" FOR EACH ROW EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE ON "CaseEvent" FOR EACH ROW EXECUTE FUNCTION refuse_change();

-- Every instance keeps these tables in memory, and watches "Revision" to know when to reload one.
CREATE FUNCTION raise_revision() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  -- Once per table and transaction, or a bulk write would update the same row thousands of times.
  IF current_setting('gatehouse.revised_' || TG_RELID, true) = 'yes' THEN
    RETURN NULL;
  END IF;
  PERFORM set_config('gatehouse.revised_' || TG_RELID, 'yes', true);
  INSERT INTO "Revision" ("table", "number") VALUES (TG_TABLE_NAME, 1)
  ON CONFLICT ("table") DO UPDATE SET "number" = "Revision"."number" + 1;
  RETURN NULL;
END $$;

-- Deferred, so that the one contended row is always the last lock that a transaction takes.
CREATE CONSTRAINT TRIGGER revise AFTER INSERT ON "PolicyVersion"
  DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_revision();
CREATE CONSTRAINT TRIGGER revise AFTER INSERT OR UPDATE OR DELETE ON "Setting"
  DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_revision();
CREATE CONSTRAINT TRIGGER revise AFTER INSERT OR UPDATE OR DELETE ON "ListEntry"
  DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_revision();
CREATE CONSTRAINT TRIGGER revise AFTER INSERT OR UPDATE OR DELETE ON "Waiver"
  DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_revision();
