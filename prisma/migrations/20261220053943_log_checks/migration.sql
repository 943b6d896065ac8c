-- A function keeps its plans between calls, as a prepared statement would, and still works through a connection pooler.
CREATE FUNCTION log_checks(checks jsonb, cases jsonb) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  IF cases = '[]' THEN
    INSERT INTO "Check" SELECT * FROM jsonb_populate_recordset(NULL::"Check", checks) ON CONFLICT (id) DO NOTHING;
  ELSE
    WITH logged AS (
      INSERT INTO "Check" SELECT * FROM jsonb_populate_recordset(NULL::"Check", checks)
      ON CONFLICT (id) DO NOTHING RETURNING id
    )
    INSERT INTO "Case" SELECT * FROM jsonb_populate_recordset(NULL::"Case", cases)
    WHERE "checkId" IN (SELECT id FROM logged);
  END IF;
END $$;
