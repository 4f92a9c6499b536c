package runtime

import "slices"

// groundInput is the place of the input that the node lays its sources on, or -1.
func (n *planned) groundInput() int {
	if n.decl.Ground == nil || n.incomplete {
		return -1
	}
	return slices.IndexFunc(n.decl.Inputs, func(in Input) bool { return in.Name == n.decl.Ground.Input })
}

// groundPort is groundInput if anything feeds that.
func (n *planned) groundPort() int {
	port := n.groundInput()
	if port < 0 {
		return -1
	}
	if from, _ := n.inputs[port].source(); from.node == nil {
		return -1
	}
	return port
}

// paints reports whether the node lays pictures on a material.
func (n *planned) paints() bool {
	ground := n.groundPort()
	if ground < 0 {
		return false
	}
	for i, in := range n.decl.Inputs {
		if in.Moved && (n.inputs[i].wireType() == MaterialWire) != (i == ground) {
			return false
		}
	}
	return true
}

// movedFrom is the material that an input gets, lifted if it is to be laid on a ground.
func (n *planned) movedFrom(port int, v view) *Material {
	m := n.feed(port).material(v)
	if ground := n.groundPort(); m == nil || ground < 0 || ground == port {
		return m
	}
	return n.laying(v, func(g *Ground, c *Composer) Material { return g.Lift(c, *m) })
}

// groundSource is what the kernel gets of a material that is its ground.
func (n *planned) groundSource(m Material, v view) *step {
	name := m.guide()
	if n.paints() {
		name = AlbedoMap
	}
	return (&Composer{n, v}).stepOf(*m.Map(name))
}

// groundedMaterial is the result of a node whose ground is wired.
func (n *planned) groundedMaterial(v view) *Material {
	ground := n.inputs[n.groundPort()].material(v)
	if ground == nil {
		return nil
	}
	if n.paints() {
		painted := *ground
		if painted.Albedo = (Map{step: n.step(0, v, AlbedoMap)}); painted.Albedo.Missing() {
			return nil
		}
		return &painted
	}
	moved := n.movedMaterial(v)
	if moved == nil {
		return nil
	}
	return n.laying(v, func(g *Ground, c *Composer) Material { return g.Lay(c, *ground, *moved) })
}

// laying calls a node's own code while planning. A panic in it fails the node.
func (n *planned) laying(v view, compose func(*Ground, *Composer) Material) (m *Material) {
	instance, _, _ := n.instantiate(v)
	if err := guard(func() error { m = new(compose(instance.Ground, &Composer{n, v})); return nil }); err != nil {
		n.fail(mistake, n.def.Pos, err)
	}
	return m
}
