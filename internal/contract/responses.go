package contract

import (
	"cmp"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"tsgonest/internal/api"
	"tsgonest/internal/model"
)

// data writes the type of what the client hands over for any of the outcomes. It goes by
// the media type: JSON is parsed, text is a string, no body is null, and the rest is a Blob.
func (p *printer) data(outcomes []*api.Outcome) {
	var types []*model.Type
	empty := false
	for _, outcome := range outcomes {
		if isRedirect(outcome) {
			p.write("unknown")
			return
		}
		empty = empty || outcome.MayBeEmpty
		for _, content := range outcome.Contents {
			types = append(types, p.received(content))
		}
	}
	t := model.Either(types...)
	switch {
	case t == nil:
		p.write("void")
	case empty && !p.surface.Admits(t, model.KindNull):
		p.typ(model.Either(t, &model.Type{Kind: model.KindNull}), model.Output)
	default:
		p.typ(t, model.Output)
	}
}

// isRedirect holds for an answer that the client follows, so that it gets another route's body.
func isRedirect(outcome *api.Outcome) bool {
	return outcome.Status/100 == 3 && outcome.Status != http.StatusNotModified && len(outcome.Contents) == 0
}

func (p *printer) received(content api.Content) *model.Type {
	json, text := api.IsJSON(content.MediaType), isTextual(content.MediaType)
	switch {
	case content.Form == api.AsJSON && json:
		return content.Type
	case content.Form == api.AsText && !json && (text || content.MediaType == ""):
		return p.bare(content.Type)
	case json:
		return &model.Type{Kind: model.KindUnknown}
	case text:
		return &model.Type{Kind: model.KindString}
	default:
		return &model.Type{Kind: model.KindBinary}
	}
}

func isTextual(mediaType string) bool {
	mediaType = strings.ToLower(mediaType)
	return strings.HasPrefix(mediaType, "text/") || strings.Contains(mediaType, "charset=")
}

// bare adds the text that Express makes of a number or a boolean. Fastify sends those as JSON.
func (p *printer) bare(t *model.Type) *model.Type {
	types := []*model.Type{t}
	spelled := func(text model.JSON) *model.Type {
		return &model.Type{Kind: model.KindLiteral, Value: `"` + text + `"`}
	}
	for _, alternative := range p.surface.Alternatives(t) {
		switch value := p.surface.Resolve(alternative); {
		case value.Kind == model.KindNumber:
			types = append(types, &model.Type{Kind: model.KindString, Template: model.NumberText})
		case value.Kind == model.KindBoolean:
			types = append(types, spelled("true"), spelled("false"))
		case !api.IsText(value):
			types = append(types, spelled(value.Value))
		}
	}
	return model.Either(types...)
}

// events writes what iterating over the route's stream gives. An event with no name is a message.
func (p *printer) events(result *api.Outcome) {
	if len(result.Contents) == 0 || result.Contents[0].Form != api.AsEvents {
		return
	}
	message := &model.Type{Kind: model.KindLiteral, Value: `"message"`}
	p.line("events:")
	p.depth++
	for _, event := range p.surface.Alternatives(result.Contents[0].Type) {
		name := message
		if declared := event.Property("event"); declared != nil && declared.Optional {
			name = model.Either(declared.Type, message)
		} else if declared != nil {
			name = declared.Type
		}
		p.line("| ")
		p.depth++
		p.members([]*model.Property{
			{Name: "event", Type: name},
			event.Property("data"),
			{Name: "id", Type: &model.Type{Kind: model.KindString}, Optional: true},
		}, nil, model.Output)
		p.depth--
	}
	p.depth--
	p.write(";")
}

func (p *printer) errors(failures []*api.Outcome) {
	if len(failures) == 0 {
		return
	}
	slices.SortFunc(failures, func(a, b *api.Outcome) int { return cmp.Compare(a.Status, b.Status) })
	p.line("errors: ")
	p.block(func() {
		for _, failure := range failures {
			p.comment(model.Doc{Description: failure.Description})
			p.line(strconv.Itoa(failure.Status), ": ")
			// An error with no declared type still has a body: whatever the exception filter writes.
			if len(failure.Contents) == 0 {
				p.write("unknown")
			} else {
				p.data([]*api.Outcome{failure})
			}
			p.write(";")
		}
	})
	p.write(";")
}
