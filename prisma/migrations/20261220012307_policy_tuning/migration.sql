-- CreateEnum
CREATE TYPE "ReplayKind" AS ENUM ('patterns', 'backtest', 'recommendation');

-- CreateEnum
CREATE TYPE "ReplayStatus" AS ENUM ('running', 'done', 'failed', 'cancelled');

-- AlterTable
ALTER TABLE "Check" ADD COLUMN     "shadow" JSONB;

-- CreateTable
CREATE TABLE "PolicyDraft" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "document" JSONB NOT NULL,
    "basedOn" INTEGER NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "author" TEXT NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "PolicyDraft_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ShadowRun" (
    "id" SERIAL NOT NULL,
    "draftId" UUID,
    "name" TEXT NOT NULL,
    "document" JSONB NOT NULL,
    "author" TEXT NOT NULL,
    "startedAt" TIMESTAMPTZ(3) NOT NULL,
    "endedAt" TIMESTAMPTZ(3),

    CONSTRAINT "ShadowRun_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Replay" (
    "id" UUID NOT NULL,
    "kind" "ReplayKind" NOT NULL,
    "status" "ReplayStatus" NOT NULL DEFAULT 'running',
    "request" JSONB NOT NULL,
    "digest" TEXT NOT NULL,
    "total" INTEGER NOT NULL,
    "done" INTEGER NOT NULL DEFAULT 0,
    "result" JSONB,
    "error" TEXT,
    "author" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Replay_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "BacktestChanges" (
    "replayId" UUID NOT NULL,
    "batch" INTEGER NOT NULL,
    "before" "Decision" NOT NULL,
    "after" "Decision" NOT NULL,
    "checkIds" UUID[],

    CONSTRAINT "BacktestChanges_pkey" PRIMARY KEY ("replayId","batch","before","after")
);

-- AddForeignKey
ALTER TABLE "ShadowRun" ADD CONSTRAINT "ShadowRun_draftId_fkey" FOREIGN KEY ("draftId") REFERENCES "PolicyDraft"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BacktestChanges" ADD CONSTRAINT "BacktestChanges_replayId_fkey" FOREIGN KEY ("replayId") REFERENCES "Replay"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE CONSTRAINT TRIGGER revise AFTER INSERT OR UPDATE OR DELETE ON "ShadowRun"
  DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_revision();
