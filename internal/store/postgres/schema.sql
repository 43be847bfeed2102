-- Creates what is missing of the schema and of the deployment that the session's
-- sigrelay.name setting names. It travels as one message, which the server runs
-- and commits alone, so a frozen client cannot keep the lock.
DO $$
DECLARE
	created integer;
BEGIN
	PERFORM pg_advisory_xact_lock(hashtext('sigrelay.schema'));

	-- A role that may not create schemas can be given an empty one.
	IF NOT EXISTS (SELECT FROM pg_namespace WHERE nspname = 'sigrelay') THEN
		CREATE SCHEMA sigrelay;
	END IF;

	IF NOT EXISTS (SELECT FROM pg_tables WHERE schemaname = 'sigrelay' AND tablename = 'version') THEN
		CREATE TABLE sigrelay.version (version integer PRIMARY KEY);
		INSERT INTO sigrelay.version VALUES (1);

		-- Who leads each deployment. Renewals change only this table, so that
		-- they never wait for a long commit.
		CREATE TABLE sigrelay.leases (
			deployment integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
			name       text NOT NULL UNIQUE,
			epoch      bigint NOT NULL DEFAULT 0,
			instance   text NOT NULL DEFAULT '',
			token      text NOT NULL DEFAULT '',
			expires_at timestamptz NOT NULL DEFAULT '-infinity'
		);

		-- The latest commit. Commits and takeovers both update this row, which
		-- puts them in one order. The mark is random: after a restore, a sequence
		-- number comes round again with other content.
		CREATE TABLE sigrelay.heads (
			deployment integer PRIMARY KEY,
			epoch      bigint NOT NULL DEFAULT 0,
			sequence   bigint NOT NULL DEFAULT 0,
			mark       bigint NOT NULL DEFAULT random() * 2 ^ 62
		);

		CREATE TABLE sigrelay.entries (
			deployment integer,
			bucket     bytea,
			key        bytea,
			value      bytea NOT NULL,
			PRIMARY KEY (deployment, bucket, key)
		);

		-- The keys that each recent commit changed, for standbys.
		CREATE TABLE sigrelay.commits (
			deployment  integer,
			sequence    bigint,
			parent_mark bigint NOT NULL,
			made_at     timestamptz NOT NULL DEFAULT now(),
			buckets     bytea[] NOT NULL,
			keys        bytea[] NOT NULL,
			PRIMARY KEY (deployment, sequence)
		);
		-- These rows are short-lived, and compressing them would slow every commit.
		ALTER TABLE sigrelay.commits ALTER buckets SET STORAGE EXTERNAL, ALTER keys SET STORAGE EXTERNAL;
	END IF;

	INSERT INTO sigrelay.leases (name) VALUES (current_setting('sigrelay.name'))
	ON CONFLICT DO NOTHING RETURNING deployment INTO created;
	IF FOUND THEN
		INSERT INTO sigrelay.heads (deployment) VALUES (created);
	END IF;
END
$$
