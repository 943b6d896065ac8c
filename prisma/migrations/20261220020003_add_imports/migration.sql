-- CreateEnum
CREATE TYPE "ImportStatus" AS ENUM ('draft', 'running', 'done', 'failed');

-- CreateTable
CREATE TABLE "Import" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "status" "ImportStatus" NOT NULL,
    "options" JSONB NOT NULL,
    "author" TEXT NOT NULL,
    "done" INTEGER NOT NULL DEFAULT 0,
    "total" INTEGER,
    "summary" JSONB,
    "question" JSONB,
    "error" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "seenAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Import_pkey" PRIMARY KEY ("id")
);
