-- CreateTable
CREATE TABLE "Job" (
    "name" TEXT NOT NULL,
    "intervalMs" INTEGER NOT NULL,
    "claimedAt" TIMESTAMPTZ(3) NOT NULL,
    "holder" UUID,
    "heldUntil" TIMESTAMPTZ(3),
    "finishedAt" TIMESTAMPTZ(3),
    "succeededAt" TIMESTAMPTZ(3),
    "durationMs" INTEGER,
    "instance" TEXT,
    "error" TEXT,

    CONSTRAINT "Job_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "Instance" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "startedAt" TIMESTAMPTZ(3) NOT NULL,
    "seenAt" TIMESTAMPTZ(3) NOT NULL,
    "redis" TEXT NOT NULL,
    "redisMark" TEXT,
    "secretDigest" TEXT NOT NULL,

    CONSTRAINT "Instance_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SharedSource" (
    "key" TEXT NOT NULL,
    "value" TEXT NOT NULL,
    "digest" TEXT NOT NULL,

    CONSTRAINT "SharedSource_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "SharedSourcePart" (
    "key" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "bytes" BYTEA NOT NULL,

    CONSTRAINT "SharedSourcePart_pkey" PRIMARY KEY ("key","position")
);

-- AddForeignKey
ALTER TABLE "SharedSourcePart" ADD CONSTRAINT "SharedSourcePart_key_fkey" FOREIGN KEY ("key") REFERENCES "SharedSource"("key") ON DELETE CASCADE ON UPDATE CASCADE;
