-- CreateEnum
CREATE TYPE "DeliveryStatus" AS ENUM ('pending', 'delivered', 'failed', 'superseded');

-- CreateEnum
CREATE TYPE "StripeMeaning" AS ENUM ('fraud', 'unclear', 'notFraud', 'succeeded', 'failed');

-- CreateEnum
CREATE TYPE "StripeMatch" AS ENUM ('reference', 'metadata', 'payment');

-- CreateTable
CREATE TABLE "WebhookEndpoint" (
    "id" UUID NOT NULL,
    "url" TEXT NOT NULL,
    "description" TEXT NOT NULL,
    "events" TEXT[],
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "secret" TEXT NOT NULL,
    "oldSecret" TEXT,
    "oldSecretUntil" TIMESTAMPTZ(3),
    "offReason" TEXT,
    "pausedUntil" TIMESTAMPTZ(3),

    CONSTRAINT "WebhookEndpoint_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "WebhookDelivery" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "endpointId" UUID NOT NULL,
    "type" TEXT NOT NULL,
    "data" JSONB NOT NULL,
    "caseId" UUID,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "undoable" BOOLEAN NOT NULL DEFAULT false,
    "status" "DeliveryStatus" NOT NULL DEFAULT 'pending',
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "nextAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "WebhookDelivery_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "WebhookAttempt" (
    "deliveryId" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "durationMs" INTEGER NOT NULL,
    "httpStatus" INTEGER,
    "detail" TEXT NOT NULL,

    CONSTRAINT "WebhookAttempt_pkey" PRIMARY KEY ("deliveryId","number")
);

-- CreateTable
CREATE TABLE "AlertEpisode" (
    "kind" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "seenAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "AlertEpisode_pkey" PRIMARY KEY ("kind","subject")
);

-- CreateTable
CREATE TABLE "AlertMessage" (
    "id" SERIAL NOT NULL,
    "kind" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "email" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "nextAt" TIMESTAMPTZ(3),
    "sentAt" TIMESTAMPTZ(3),
    "error" TEXT,

    CONSTRAINT "AlertMessage_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "StripeEvent" (
    "id" UUID NOT NULL,
    "stripeId" TEXT NOT NULL,
    "type" TEXT NOT NULL,
    "livemode" BOOLEAN NOT NULL,
    "happenedAt" TIMESTAMPTZ(3) NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "objectId" TEXT NOT NULL,
    "charge" TEXT,
    "paymentIntent" TEXT,
    "meaning" "StripeMeaning" NOT NULL,
    "reason" TEXT,
    "amount" BIGINT,
    "currency" TEXT,
    "namedCheckId" UUID,
    "namedExternalId" TEXT,
    "checkId" UUID,
    "matchedBy" "StripeMatch",
    "changed" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "StripeEvent_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "WebhookDelivery_endpointId_status_nextAt_idx" ON "WebhookDelivery"("endpointId", "status", "nextAt");

-- CreateIndex
CREATE INDEX "WebhookDelivery_createdAt_id_idx" ON "WebhookDelivery"("createdAt", "id");

-- CreateIndex
CREATE INDEX "WebhookDelivery_caseId_idx" ON "WebhookDelivery"("caseId");

-- CreateIndex
CREATE UNIQUE INDEX "StripeEvent_stripeId_key" ON "StripeEvent"("stripeId");

-- CreateIndex
CREATE INDEX "StripeEvent_charge_idx" ON "StripeEvent"("charge");

-- CreateIndex
CREATE INDEX "StripeEvent_paymentIntent_idx" ON "StripeEvent"("paymentIntent");

-- CreateIndex
CREATE INDEX "StripeEvent_checkId_createdAt_idx" ON "StripeEvent"("checkId", "createdAt");

-- CreateIndex
CREATE INDEX "StripeEvent_createdAt_id_idx" ON "StripeEvent"("createdAt", "id");

-- CreateIndex
CREATE INDEX "StripeEvent_meaning_idx" ON "StripeEvent"("meaning");

-- AddForeignKey
ALTER TABLE "WebhookDelivery" ADD CONSTRAINT "WebhookDelivery_endpointId_fkey" FOREIGN KEY ("endpointId") REFERENCES "WebhookEndpoint"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "WebhookAttempt" ADD CONSTRAINT "WebhookAttempt_deliveryId_fkey" FOREIGN KEY ("deliveryId") REFERENCES "WebhookDelivery"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "StripeEvent" ADD CONSTRAINT "StripeEvent_checkId_fkey" FOREIGN KEY ("checkId") REFERENCES "Check"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- The outbox is written by triggers, so that every way of changing a case is covered, in the change's own transaction.
CREATE FUNCTION queue_webhook(event text, payload jsonb, happened timestamptz, case_id uuid, can_undo boolean)
RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO "WebhookDelivery" ("endpointId", type, data, "caseId", "createdAt", undoable, "nextAt")
  SELECT id, event, payload, case_id, happened, can_undo, happened FROM "WebhookEndpoint"
  WHERE "offReason" IS NULL AND event = ANY (events)
  -- Only deleting an endpoint conflicts with this lock, and that must not delay or fail a check.
  FOR KEY SHARE SKIP LOCKED;
END $$;

CREATE FUNCTION announce_case() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  event text := CASE WHEN TG_OP = 'INSERT' THEN 'case.opened' WHEN OLD.status = 'open' THEN 'case.decided' ELSE 'case.corrected' END;
  subject jsonb;
  revision int := 1;
BEGIN
  IF NOT EXISTS (SELECT FROM "WebhookEndpoint") THEN
    RETURN NULL;
  END IF;

  IF TG_OP = 'UPDATE' AND NEW.status = 'open' THEN
    DELETE FROM "WebhookDelivery" WHERE "caseId" = NEW.id AND type = 'case.decided' AND attempts = 0;
    -- An undo that was asked for in time can still commit too late. An app may have shipped the order by then.
    IF EXISTS (SELECT FROM "WebhookDelivery" WHERE "caseId" = NEW.id AND type = 'case.decided') THEN
      RAISE EXCEPTION 'The decision has already been sent to a webhook';
    END IF;
    RETURN NULL;
  END IF;

  SELECT jsonb_build_object('id', id, 'action', action, 'externalId', "externalId", 'decision', enforced, 'score', score)
  INTO subject FROM "Check" WHERE id = NEW."checkId" AND source NOT IN ('demo', 'import');
  IF subject IS NULL THEN
    RETURN NULL;
  END IF;

  IF TG_OP = 'UPDATE' THEN
    -- Every change of status adds to the history, so this only rises.
    SELECT 2 + count(*) INTO revision FROM "CaseEvent" WHERE "caseId" = NEW.id;
  END IF;
  IF event = 'case.corrected' THEN
    UPDATE "WebhookDelivery" SET status = 'superseded'
    WHERE "caseId" = NEW.id AND type <> 'case.opened' AND status IN ('pending', 'failed')
      AND "endpointId" IN (SELECT id FROM "WebhookEndpoint" WHERE "offReason" IS NULL AND event = ANY (events));
  END IF;

  PERFORM queue_webhook(
    event,
    jsonb_build_object('case', to_jsonb(NEW), 'check', subject, 'revision', revision),
    coalesce(NEW."closedAt", NEW."createdAt"),
    NEW.id,
    -- Only a member of staff can undo, and their decisions bear their email.
    event = 'case.decided' AND coalesce(NEW."closedBy" LIKE '%@%', false));
  RETURN NULL;
END $$;

CREATE TRIGGER announce_opened AFTER INSERT ON "Case"
  FOR EACH ROW WHEN (NEW.kind <> 'sample' AND NEW.status = 'open') EXECUTE FUNCTION announce_case();
CREATE TRIGGER announce_changed AFTER UPDATE OF status ON "Case"
  FOR EACH ROW WHEN (NEW.kind <> 'sample' AND NEW.status <> OLD.status) EXECUTE FUNCTION announce_case();

CREATE FUNCTION announce_policy() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM queue_webhook(
    'policy.published',
    jsonb_build_object('version', NEW.version, 'note', NEW.note, 'author', NEW.author),
    NEW."createdAt", NULL, false);
  RETURN NULL;
END $$;

CREATE TRIGGER announce_published AFTER INSERT ON "PolicyVersion" FOR EACH ROW EXECUTE FUNCTION announce_policy();
