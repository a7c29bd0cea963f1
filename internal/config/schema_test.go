package config

import (
	"encoding/json"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tsgonest/internal/model"
)

// TestSchemaFitsSettings keeps a key from being accepted and then ignored, and the stated defaults true.
// e2e/cli/config-types.test.ts ties the schema to the TypeScript type.
func TestSchemaFitsSettings(t *testing.T) {
	var root map[string]any
	if err := json.Unmarshal(schemaText, &root); err != nil {
		t.Fatal(err)
	}
	compare(t, "config", root, reflect.ValueOf(defaultSettings()))
}

// keysOf returns the schema's properties, also where it describes a list or offers choices.
func keysOf(node any) map[string]any {
	object, _ := node.(map[string]any)
	keys, _ := object["properties"].(map[string]any)
	for _, inner := range append(list(object["anyOf"]), object["items"]) {
		if keys == nil && inner != nil {
			keys = keysOf(inner)
		}
	}
	return keys
}

func compare(t *testing.T, path string, node any, defaults reflect.Value) {
	isPresent := true
	for defaults.Kind() == reflect.Pointer || defaults.Kind() == reflect.Slice {
		defaults, isPresent = reflect.Zero(defaults.Type().Elem()), false
	}
	if defaults.Kind() != reflect.Struct {
		return
	}
	keys := keysOf(node)
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		field := defaults.FieldByNameFunc(func(name string) bool { return strings.EqualFold(name, key) })
		stated, hasDefault := dig(keys[key], "default")
		switch {
		case key == "$schema":
		case !field.IsValid():
			t.Errorf("%s.%s is in the schema, and nothing reads it", path, key)
		case isPresent && field.Kind() != reflect.Struct && (hasDefault || !field.IsZero()):
			if actual := model.JSONOf(field.Interface()); actual != model.JSONOf(stated) {
				t.Errorf("%s.%s is %s by default, and the schema says %v", path, key, actual, stated)
			}
		default:
			compare(t, path+"."+key, keys[key], field)
		}
	}
}
