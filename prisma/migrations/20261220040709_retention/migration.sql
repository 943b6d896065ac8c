-- CreateTable
CREATE TABLE "Removal" (
    "kind" TEXT NOT NULL,
    "before" TIMESTAMPTZ(3) NOT NULL,
    "count" BIGINT NOT NULL,
    "lastAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Removal_pkey" PRIMARY KEY ("kind")
);

-- CreateIndex
CREATE INDEX "AuditEntry_createdAt_idx" ON "AuditEntry"("createdAt");

-- History stays append-only, but for one operation that a transaction must ask for by name: retention deletes old
-- audit entries, and an erasure takes a person out of notes and policies.
CREATE FUNCTION refuse_unasked_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = ANY (TG_ARGV) AND current_setting('gatehouse.history_allows', true) = TG_OP THEN
    RETURN CASE TG_OP WHEN 'DELETE' THEN OLD ELSE NEW END;
  END IF;
  RAISE EXCEPTION '% is append-only', TG_TABLE_NAME;
END $$;

CREATE OR REPLACE TRIGGER append_only BEFORE UPDATE OR DELETE ON "AuditEntry"
  FOR EACH ROW EXECUTE FUNCTION refuse_unasked_change('UPDATE', 'DELETE');
CREATE OR REPLACE TRIGGER append_only BEFORE UPDATE OR DELETE ON "PolicyVersion"
  FOR EACH ROW EXECUTE FUNCTION refuse_unasked_change('UPDATE');
CREATE OR REPLACE TRIGGER append_only BEFORE UPDATE ON "CaseEvent"
  FOR EACH ROW EXECUTE FUNCTION refuse_unasked_change('UPDATE');

CREATE CONSTRAINT TRIGGER revise_erased AFTER UPDATE ON "PolicyVersion"
  DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_revision();
