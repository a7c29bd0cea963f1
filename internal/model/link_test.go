package model_test

import (
	"maps"
	"slices"
	"testing"

	"tsgonest/internal/model"
)

func TestNamesakesGetNamesThatNoOrderChanges(t *testing.T) {
	want := map[string]string{
		"/app/src/admin/dto/user.dto.ts": "AdminUser_User",
		"/app/src/shop/index.ts":         "Shop_User",
		"/app/src/v2/user.dto.ts":        "V2User_User",
		"/app/src/v2/user.entity.ts":     "V2User_User_2",
	}
	var units []*model.Unit
	for file := range want {
		user := &model.Definition{ID: model.DefinitionID(file), Name: "User", Position: model.Position{File: file}}
		units = append(units, &model.Unit{File: file, Definitions: []*model.Definition{user}})
	}
	for range 2 {
		got := map[string]string{}
		for _, definition := range model.Link(units).Definitions {
			got[definition.Position.File] = definition.UniqueName
		}
		if !maps.Equal(got, want) {
			t.Errorf("got %v", got)
		}
		slices.Reverse(units)
	}
	if name := units[0].Definitions[0].UniqueName; name != "" {
		t.Errorf("linking changed a unit: its type is now named %s", name)
	}
}
