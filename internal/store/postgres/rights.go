package postgres

import (
	"context"
	"fmt"
	"strings"
)

// missingRightsSQL lists what the role lacks for leading and, with $1, for creating its deployment.
// It goes by the catalog, which any role may read.
const missingRightsSQL = `
WITH namespace AS (
	SELECT oid FROM pg_namespace WHERE nspname = 'sigrelay'
), tables AS (
	SELECT oid, relname FROM pg_class WHERE relnamespace IN (SELECT oid FROM namespace) AND relkind = 'r'
), missing (privilege, object) AS (
	SELECT 'CREATE', 'DATABASE ' || quote_ident(current_database())
	WHERE NOT EXISTS (SELECT FROM namespace) AND NOT has_database_privilege(current_database(), 'CREATE')
	UNION ALL
	SELECT 'USAGE', 'SCHEMA sigrelay' FROM namespace WHERE NOT has_schema_privilege(oid, 'USAGE')
	UNION ALL
	SELECT 'CREATE', 'SCHEMA sigrelay' FROM namespace
	WHERE NOT EXISTS (SELECT FROM tables WHERE relname = 'version') AND NOT has_schema_privilege(oid, 'CREATE')
	UNION ALL
	SELECT privilege, 'sigrelay.' || relname FROM tables JOIN (VALUES
		('version', '{SELECT}'::text[]),
		('leases', CASE WHEN $1 THEN '{SELECT,INSERT,UPDATE}' ELSE '{SELECT,UPDATE}' END::text[]),
		('heads', CASE WHEN $1 THEN '{SELECT,INSERT,UPDATE}' ELSE '{SELECT,UPDATE}' END::text[]),
		('entries', '{SELECT,INSERT,UPDATE,DELETE}'),
		('commits', '{SELECT,INSERT,DELETE}')
	) AS needed (relname, privileges) USING (relname), unnest(privileges) AS privilege
	WHERE NOT has_table_privilege(oid, privilege)
)
SELECT quote_ident(current_user), ARRAY(
	SELECT string_agg(privilege, ', ' ORDER BY privilege) || ' ON ' || object FROM missing GROUP BY object ORDER BY object
)`

// requireRights names what the role lacks. Without it, a missing right to write would only end
// one term after another.
func (s *session) requireRights(ctx context.Context, creating bool) error {
	var (
		role    string
		missing []string
	)
	if err := s.scan(ctx, missingRightsSQL, []any{creating}, &role, &missing); err != nil || len(missing) == 0 {
		return err
	}
	grants := make([]string, len(missing))
	for i, right := range missing {
		grants[i] = fmt.Sprintf("`GRANT %s TO %s`", right, role)
	}
	return fmt.Errorf("the PostgreSQL role %s lacks rights that the daemon needs; have their owner run %s", role, strings.Join(grants, " and "))
}
