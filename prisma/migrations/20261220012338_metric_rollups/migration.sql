-- CreateTable
CREATE TABLE "Rollup" (
    "id" BIGSERIAL NOT NULL,
    "facet" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "key" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "simulated" BOOLEAN NOT NULL,
    "decision" "Decision" NOT NULL,
    "enforced" "Decision" NOT NULL,
    "counted" BOOLEAN NOT NULL,
    "through" BOOLEAN NOT NULL,
    "truth" TEXT NOT NULL,
    "frame" TEXT NOT NULL,
    "weight" DOUBLE PRECISION NOT NULL,
    "hold" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "priced" INTEGER NOT NULL,
    "amount" DOUBLE PRECISION NOT NULL,
    "offered" INTEGER NOT NULL,
    "appeals" INTEGER NOT NULL,
    "appealsDecided" INTEGER NOT NULL,
    "appealsUpheld" INTEGER NOT NULL,
    "reviews" INTEGER NOT NULL,

    CONSTRAINT "Rollup_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "StaleHour" (
    "id" BIGSERIAL NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "hourDone" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "StaleHour_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RollupSeal" (
    "before" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "RollupSeal_pkey" PRIMARY KEY ("before")
);

-- CreateIndex
CREATE INDEX "Rollup_facet_at_idx" ON "Rollup"("facet", "at");

-- Any write that can change a metric marks the hour of its check. One row for a whole statement, and no locks.
CREATE FUNCTION mark_checks_stale() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO "StaleHour" ("at")
  SELECT DISTINCT date_trunc('hour', "createdAt", 'UTC') FROM changed
  WHERE "createdAt" >= (SELECT coalesce(max("before"), '-infinity') FROM "RollupSeal");
  RETURN NULL;
END $$;

CREATE TRIGGER stale_insert AFTER INSERT ON "Check"
  REFERENCING NEW TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION mark_checks_stale();
CREATE TRIGGER stale_update_from AFTER UPDATE ON "Check"
  REFERENCING OLD TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION mark_checks_stale();
CREATE TRIGGER stale_update_to AFTER UPDATE ON "Check"
  REFERENCING NEW TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION mark_checks_stale();
CREATE TRIGGER stale_delete AFTER DELETE ON "Check"
  REFERENCING OLD TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION mark_checks_stale();

CREATE FUNCTION mark_case_stale() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO "StaleHour" ("at")
  SELECT date_trunc('hour', "createdAt", 'UTC') FROM "Check"
  WHERE id = coalesce(NEW."checkId", OLD."checkId")
    AND "createdAt" >= (SELECT coalesce(max("before"), '-infinity') FROM "RollupSeal");
  RETURN NULL;
END $$;

-- An open case changes no figure, unless it is a challenge or an appeal. A challenge arrives with its check.
CREATE TRIGGER stale_insert AFTER INSERT ON "Case"
  FOR EACH ROW WHEN (NEW.kind = 'appeal' OR NEW.status <> 'open') EXECUTE FUNCTION mark_case_stale();
CREATE TRIGGER stale_change AFTER UPDATE OF kind, status, outcome, verification OR DELETE ON "Case"
  FOR EACH ROW EXECUTE FUNCTION mark_case_stale();

INSERT INTO "StaleHour" ("at") SELECT DISTINCT date_trunc('hour', "createdAt", 'UTC') FROM "Check";
