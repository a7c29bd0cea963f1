package validator

import (
	"slices"

	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

// inherited are the keys of Object.prototype, which every object seems to have.
var inherited = []string{
	"constructor", "hasOwnProperty", "isPrototypeOf", "propertyIsEnumerable", "toLocaleString", "toString", "valueOf",
	"__proto__", "__defineGetter__", "__defineSetter__", "__lookupGetter__", "__lookupSetter__",
}

// object copies the fields that are always there in one literal, so that all copies share a hidden class.
func (c *copier) object(t *model.Type, value js.Code, level int) {
	misfits := []js.Code{js.F(`typeof % !== "object" || % === null || Array.isArray(%)`, value, value, value)}
	if t.Class {
		misfits = append(misfits, js.F("%.constructor !== Object", value))
	}
	c.refuseIf(misfits...)

	var entries []js.Code
	var optional []*model.Property
	locals := map[*model.Property]js.Code{}
	for _, property := range inputFields(t) {
		local := c.field(property, value, level+1)
		if locals[property] = local; mayBeAbsent(property) {
			optional = append(optional, property)
		} else {
			entries = append(entries, js.F("%: %", js.Key(property.Name), local))
		}
	}

	result := value
	hasOthers := len(t.Indexes) > 0 || c.unknownKeysOf(t) != ""
	if hasOthers {
		result = c.local("fields")
		c.Line("let %;", result)
	}
	if len(entries) == 0 {
		c.Line("% = {};", result)
	} else {
		c.Line("% = { % };", result, js.Join(", ", entries))
	}
	for _, property := range optional {
		if local := locals[property]; property.Name == "__proto__" {
			c.refuseIf(js.F("% !== undefined", local))
		} else {
			c.Line("if (% !== undefined) % = %;", local, js.Member(result, property.Name), local)
		}
	}
	if hasOthers {
		c.otherKeys(t, value, result, level+1)
		c.Line("% = %;", value, result)
	}
}

func mayBeAbsent(property *model.Property) bool { return property.Optional && property.Default == "" }

// field checks one field, and returns the variable that holds its copy.
func (c *copier) field(property *model.Property, object js.Code, level int) js.Code {
	local := c.local(property.Name)
	if slices.Contains(inherited, property.Name) {
		c.Line("let % = %(%, %);", local, js.Runtime("ownValue"), object, property.Name)
	} else {
		c.Line("let % = %;", local, js.Member(object, property.Name))
	}
	switch {
	case mayBeAbsent(property):
		c.Line("if (% !== undefined) {", local)
		defer c.Line("}")
	case property.Default != "":
		c.Line("if (% === undefined) % = %;", local, local, property.Default)
	case c.mayBeUndefined(property.Type):
		c.refuseIf(js.F("% === undefined", local))
	}
	c.value(property.Type, local, level)
	return local
}

// otherKeys deals with the keys that no field declares.
func (c *copier) otherKeys(t *model.Type, object, result js.Code, level int) {
	key := c.local("key")
	names := make([]model.JSON, 0, len(t.Properties))
	for _, property := range inputFields(t) {
		names = append(names, model.JSONOf(property.Name))
	}
	undeclared := c.isNoneOf(names, key)
	c.Line("for (const % of Object.keys(%)) {", key, object)
	defer c.Line("}")
	if !undeclared.Empty() {
		c.Line("if (!(%)) continue;", undeclared)
	}
	if len(t.Indexes) == 0 && c.unknownKeysOf(t) == "reject" {
		c.Line("return;")
		return
	}
	itemType := &model.Type{Kind: model.KindUnknown}
	if len(t.Indexes) > 0 {
		itemType = t.Indexes[0].Value
	}
	item := c.local("item")
	c.Line("let % = %[%];", item, object, key)
	c.refuseIf(js.F(`% === "__proto__" || % === undefined`, key, item))
	c.value(itemType, item, level)
	c.Line("%[%] = %;", result, key, item)
}
