-- CreateIndex
CREATE INDEX "Check_label_createdAt_idx" ON "Check"("label", "createdAt") WHERE ("label" IS NOT NULL);
