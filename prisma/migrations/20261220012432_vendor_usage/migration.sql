-- CreateTable
CREATE TABLE "VendorUsage" (
    "vendor" TEXT NOT NULL,
    "day" DATE NOT NULL,
    "requests" INTEGER NOT NULL,

    CONSTRAINT "VendorUsage_pkey" PRIMARY KEY ("vendor","day")
);
