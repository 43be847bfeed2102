package field

import (
	"maps"
	"net/url"
	"slices"
)

// FromQuery returns an object over a URL's query. One that cannot be read whole is a fault,
// since a filter that is dropped would pass for one that everything matches. A parameter
// with no value is absent, but its name must be known.
func FromQuery(raw string) *Object {
	values, err := url.ParseQuery(raw)
	query := FromText(nil)
	if err != nil {
		query.Fail("query", "is not valid: join name=value pairs with &, and percent-encode the values")
	}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		texts := values[name]
		query.members[name] = value{kind: kindNull}
		if Trim(texts[0]) != "" {
			query.members[name] = value{kind: kindCell, text: texts[0]}
		}
		if len(texts) > 1 && len(*query.faults) == 0 {
			query.Fail(name, "appears twice: keep one")
		}
	}
	return query
}
