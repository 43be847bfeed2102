package field

// Optional is [Read] for a field that may be left out, and is then zero.
func Optional[T any](o *Object, name string, parse func(string) (T, error)) (value T) {
	if o.Has(name) {
		return Read(o, name, parse)
	}
	return value
}

// List reads each text of a list, which may be left out.
func List[T any](o *Object, name string, parse func(string) (T, error)) (list []T) {
	if !o.Has(name) {
		return nil
	}
	for i, text := range o.Strings(name) {
		item, err := parse(text)
		if err != nil {
			o.Fail(name, "item %d %v", i+1, err)
		}
		list = append(list, item)
	}
	return list
}
