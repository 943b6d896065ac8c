-- CreateEnum
CREATE TYPE "DemoTask" AS ENUM ('load', 'remove');

-- CreateTable
CREATE TABLE "DemoJob" (
    "id" UUID NOT NULL,
    "only" BOOLEAN NOT NULL DEFAULT true,
    "task" "DemoTask" NOT NULL,
    "seed" INTEGER NOT NULL DEFAULT 0,
    "done" INTEGER NOT NULL DEFAULT 0,
    "total" INTEGER NOT NULL,
    "error" TEXT,
    "seenAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "DemoJob_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "DemoJob_only_key" ON "DemoJob"("only");

-- CreateIndex
CREATE INDEX "Check_demo_idx" ON "Check"("createdAt") WHERE (source = 'demo'::"CheckSource");
