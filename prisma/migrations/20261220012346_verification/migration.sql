-- AlterTable
ALTER TABLE "ShopAccount" ADD COLUMN     "phone" TEXT;

-- CreateTable
CREATE TABLE "ShopPendingLogin" (
    "caseId" UUID NOT NULL,
    "accountId" UUID NOT NULL,
    "sessionVersion" INTEGER NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ShopPendingLogin_pkey" PRIMARY KEY ("caseId")
);

-- CreateTable
CREATE TABLE "ShopPasswordReset" (
    "checkId" UUID NOT NULL,
    "caseId" UUID,
    "email" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "retryAt" TIMESTAMPTZ(3),
    "tokenDigest" TEXT,
    "accountId" UUID,
    "sessionVersion" INTEGER,
    "expiresAt" TIMESTAMPTZ(3),

    CONSTRAINT "ShopPasswordReset_pkey" PRIMARY KEY ("checkId")
);

-- CreateTable
CREATE TABLE "VerificationProgress" (
    "caseId" UUID NOT NULL,
    "tries" INTEGER NOT NULL DEFAULT 0,
    "failures" INTEGER NOT NULL DEFAULT 0,
    "sends" INTEGER NOT NULL DEFAULT 0,
    "lastSentAt" TIMESTAMPTZ(3),
    "codeRef" TEXT,
    "codeExpiresAt" TIMESTAMPTZ(3),
    "endedAt" TIMESTAMPTZ(3),

    CONSTRAINT "VerificationProgress_pkey" PRIMARY KEY ("caseId")
);

-- CreateTable
CREATE TABLE "AllowanceUse" (
    "id" BIGSERIAL NOT NULL,
    "key" TEXT NOT NULL,
    "usedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "AllowanceUse_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "OutcomeMail" (
    "caseId" UUID NOT NULL,
    "told" "Outcome",
    "attempts" INTEGER NOT NULL,
    "retryAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "OutcomeMail_pkey" PRIMARY KEY ("caseId")
);

-- CreateTable
CREATE TABLE "AppealDevice" (
    "caseId" UUID NOT NULL,
    "deviceId" TEXT NOT NULL,

    CONSTRAINT "AppealDevice_pkey" PRIMARY KEY ("caseId","deviceId")
);

-- CreateIndex
CREATE UNIQUE INDEX "ShopPasswordReset_tokenDigest_key" ON "ShopPasswordReset"("tokenDigest");

-- CreateIndex
CREATE INDEX "ShopPasswordReset_retryAt_idx" ON "ShopPasswordReset"("retryAt");

-- CreateIndex
CREATE INDEX "AllowanceUse_key_usedAt_idx" ON "AllowanceUse"("key", "usedAt");

-- AddForeignKey
ALTER TABLE "ShopPendingLogin" ADD CONSTRAINT "ShopPendingLogin_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "ShopAccount"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "VerificationProgress" ADD CONSTRAINT "VerificationProgress_caseId_fkey" FOREIGN KEY ("caseId") REFERENCES "Case"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "OutcomeMail" ADD CONSTRAINT "OutcomeMail_caseId_fkey" FOREIGN KEY ("caseId") REFERENCES "Case"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AppealDevice" ADD CONSTRAINT "AppealDevice_caseId_fkey" FOREIGN KEY ("caseId") REFERENCES "Case"("id") ON DELETE CASCADE ON UPDATE CASCADE;
