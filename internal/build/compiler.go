package build

import (
	"context"
	"maps"
	"slices"

	"tsgonest/internal/model"
	"tsgonest/internal/sidecar"
)

// compiler holds the whole program, and keeps it current from the sidecar's answers, which hold only changes.
type compiler struct {
	process *sidecar.Process
	layout  *sidecar.Layout
	units   map[string]*model.Unit
	emitted map[string]*sidecar.Emitted
}

func (c *compiler) run(ctx context.Context, request sidecar.Request, onLayout func(*sidecar.Layout)) (sidecar.Outcome, error) {
	if !request.Watch {
		c.close()
	}
	warm := c.process != nil
	if !warm {
		process, err := sidecar.Start()
		if err != nil {
			return sidecar.Outcome{}, err
		}
		*c = compiler{process: process, units: map[string]*model.Unit{}, emitted: map[string]*sidecar.Emitted{}}
	}
	answer, err := c.process.Build(ctx, request, onLayout)
	if err != nil {
		c.close()
		if warm && ctx.Err() == nil {
			// It may have died long ago, of something that has nothing to do with this edit.
			return c.run(ctx, request, onLayout)
		}
		return sidecar.Outcome{}, err
	}
	if !request.Watch {
		// Its memory is free before the generators need theirs.
		c.process.Stop()
	}
	c.take(answer)
	return answer.Outcome, nil
}

func (c *compiler) take(answer *sidecar.Answer) {
	c.layout = answer.Layout
	for _, unit := range answer.Units {
		c.units[unit.File] = unit
	}
	for _, emitted := range answer.Emitted {
		c.emitted[emitted.Source] = emitted
	}
	for source := range c.units {
		if _, compiled := c.layout.Sources[source]; !compiled {
			delete(c.units, source)
			delete(c.emitted, source)
		}
	}
}

func (c *compiler) close() {
	if c.process != nil {
		c.process.Close()
		c.process = nil
	}
}

// byKey lists a map's values in the order of their keys.
func byKey[V any](values map[string]V) []V {
	list := make([]V, 0, len(values))
	for _, key := range slices.Sorted(maps.Keys(values)) {
		list = append(list, values[key])
	}
	return list
}
