package runtime

// composition is a node that composes maps, with its knobs and inputs filled for one view.
type composition struct {
	Composer
	instance Node
	// materials and maps have an entry for each input.
	materials []Material
	maps      []Map
}

// again returns a fresh instance with the same knobs and inputs.
func (c *composition) again() Node {
	instance, _, _ := c.node.instantiate(c.view)
	for i, in := range instance.Inputs {
		in.Into.setPlanned(c.materials[i], c.maps[i])
	}
	return instance
}

// composes reports whether a node plans operations, in place of running kernels.
func (n Node) composes() bool {
	return n.Gather != nil || len(n.Outputs) > 0 && n.Outputs[0].From.composes()
}

func (m Maker) composes() bool { return m.composeMaterial != nil || m.composeMap != nil }

// composition returns nil if something above the node is wrong.
func (n *planned) composition(v view) *composition {
	return remember(&n.compositions, v, func() *composition {
		n.scope.composes = true
		c := &composition{Composer: Composer{n, v}, materials: make([]Material, len(n.inputs)), maps: make([]Map, len(n.inputs))}
		for i, l := range n.inputs {
			port := n.decl.Inputs[i]
			switch from, _ := l.source(); {
			case from.node == nil && port.Optional:
			case port.Into.wire == MaterialWire:
				m := l.material(v)
				if m == nil {
					return nil
				}
				c.materials[i] = *m
			default:
				if c.maps[i].step = n.inputStep(i, v, ""); c.maps[i].step == nil {
					return nil
				}
				if port.Data {
					c.maps[i].step = n.watchCurve(port.Name, c.maps[i].step)
				}
			}
		}
		c.instance = c.again()
		return c
	})
}

// remember works something out once for each key. A cycle that comes back for it finds nil.
func remember[K comparable, V any](known *map[K]*V, k K, work func() *V) *V {
	if v, seen := (*known)[k]; seen {
		return v
	}
	if *known == nil {
		*known = map[K]*V{}
	}
	(*known)[k] = nil
	(*known)[k] = work()
	return (*known)[k]
}

// composed calls a node's own code while planning. A panic in it fails the node.
func composed[T any](n *planned, v view, compose func(*composition) *T) (result *T) {
	c := n.composition(v)
	if c == nil {
		return nil
	}
	if err := guard(func() error { result = compose(c); return nil }); err != nil {
		n.fail(mistake, n.def.Pos, err)
	}
	return result
}

// material plans the maps of a link that gives a material, or returns nil if
// something above it is wrong.
func (l link) material(v view) *Material {
	from, _ := l.source()
	n := from.node
	if !n.sound() || from.wireType() != MaterialWire {
		return nil
	}
	return remember(&n.materials, stepID{port: from.port, view: v}, func() *Material {
		unit := n.scope.plan.unit
		switch {
		case n.groundPort() >= 0:
			return n.groundedMaterial(v)
		case !n.decl.composes():
			return n.movedMaterial(v)
		case n.runsAt(v) != v:
			return rescaledMaterial(from.material(unit), unit, v)
		}
		return composed(n, v, func(c *composition) *Material {
			return new(c.instance.Outputs[from.port].From.composeMaterial(&c.Composer))
		})
	})
}

func rescaledMaterial(m *Material, unit, v view) *Material {
	if m == nil {
		return nil
	}
	scaled := *m
	for _, name := range MapNames() {
		scaled.Map(name).step = rescaled(m.Map(name).step, unit, v)
	}
	return &scaled
}

func (n *planned) composedStep(port int, v view) *step {
	return composed(n, v, func(c *composition) *step {
		m := c.instance.Outputs[port].From.composeMap(&c.Composer)
		if m.Missing() {
			panic("an output was composed of no map")
		}
		return c.stepOf(m)
	})
}
