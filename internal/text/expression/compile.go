package expression

import (
	"math"
	"slices"

	"github.com/expr-lang/expr/ast"

	"github.com/tilewright/tilewright/raster"
)

// A value is a number or a colour: the steps that give its components.
type value []int

// A step is one operation of a program, or one of its sources.
type step struct {
	function *function
	args     [3]int
	numbers
	// With no function, it is a coordinate if it varies by an axis, a channel of
	// an input if it varies by pixel, and otherwise a constant.
	constant       float64
	input, channel int
	varies         variation
}

// variation says what a step depends on.
type variation uint8

const (
	byX     = variation(raster.X)
	byY     = variation(raster.Y)
	byZ     = variation(raster.Z)
	byPixel = byZ << 1
)

type program struct {
	Environment
	steps   []step
	results value
	// reads marks the inputs that the formula names.
	reads []bool
}

type binding struct {
	name  string
	value value
}

type compiler struct {
	program
	formula *Formula
	// known finds a step that exists already, so that none is run twice.
	known         map[identity]int
	scope         []binding
	depth, visits int
	err           error
}

func (f *Formula) compile(env Environment) (*program, error) {
	const usual = 48
	c := &compiler{program: program{Environment: env, reads: make([]bool, len(env.Inputs))}, formula: f, known: make(map[identity]int, usual)}
	c.steps = make([]step, 0, usual)
	c.results = c.visit(f.root)
	return &c.program, c.err
}

// fail keeps the first error, and returns a value to go on with.
func (c *compiler) fail(at ast.Node, format string, args ...any) value {
	if c.err == nil {
		c.err = c.formula.errorIn(at, format, args...)
	}
	return c.number(0)
}

// identity tells steps apart. It is plain memory, which a map hashes quickly.
type identity struct {
	function *function
	constant uint64
	numbers  [6]int32
}

func (c *compiler) add(s step) int {
	id := identity{s.function, 0, [6]int32{int32(s.args[0]), int32(s.args[1]), int32(s.args[2]), int32(s.input), int32(s.channel), int32(s.varies)}}
	if s.constant != 0 {
		id.constant = math.Float64bits(s.constant)
	}
	i, ok := c.known[id]
	if !ok {
		i = len(c.steps)
		c.known[id], c.steps = i, append(c.steps, s)
	}
	return i
}

func (c *compiler) number(v float64) value { return value{c.add(step{constant: v})} }

// apply calls a function on each component. A number stands for all of them.
func (c *compiler) apply(f *function, args ...value) value {
	longest := slices.MaxFunc(args, func(a, b value) int { return len(a) - len(b) })
	result := make(value, len(longest))
	for i := range result {
		s := step{function: f}
		for k, arg := range args {
			s.args[k] = c.component(arg, i)
			s.varies |= c.steps[s.args[k]].varies
		}
		if isPower(f) && c.steps[s.args[1]].varies&(byX|byPixel) == 0 {
			s.function = &fixedPower
		}
		result[i] = c.add(s)
	}
	return result
}

func (c *compiler) operate(operator string, args ...value) value {
	return c.apply(lookup(operators, operator), args...)
}

func (c *compiler) component(v value, i int) int {
	switch {
	case len(v) == 1:
		return v[0]
	case i < len(v):
		return v[i]
	case i == 3:
		return c.number(1)[0]
	}
	return c.number(0)[0]
}

func (c *compiler) luminance(v value) value {
	if len(v) < 3 {
		return v[:1]
	}
	part := func(i int) value { return c.operate("*", v[i:i+1], c.number(lumaWeights[i])) }
	return c.operate("+", c.operate("+", part(0), part(1)), part(2))
}

func (c *compiler) visit(node ast.Node) value {
	c.visits++
	c.depth++
	defer func() { c.depth-- }()
	if complaint := pastLimits(c.depth, max(c.visits, len(c.steps))); complaint != "" || c.err != nil {
		return c.fail(node, "%s", complaint)
	}
	switch n := node.(type) {
	case *ast.IntegerNode:
		return c.literal(n, float64(n.Value))
	case *ast.FloatNode:
		return c.literal(n, n.Value)
	case *ast.BoolNode:
		return c.number(truth(n.Value))
	case *ast.StringNode:
		return c.numbers(n)
	case *ast.IdentifierNode:
		return c.name(n)
	case *ast.MemberNode:
		return c.member(n)
	case *ast.UnaryNode:
		if n.Operator == "+" || n.Operator == "-" {
			return c.operate(n.Operator, c.number(0), c.visit(n.Node))
		}
		return c.operate("==", c.visit(n.Node), c.number(0))
	case *ast.BinaryNode:
		return c.binary(n)
	case *ast.ConditionalNode:
		return c.operate("?", c.visit(n.Cond), c.visit(n.Exp1), c.visit(n.Exp2))
	case *ast.ArrayNode:
		return c.color(n)
	case *ast.VariableDeclaratorNode:
		bound := binding{n.Name, c.visit(n.Value)}
		c.scope = append(c.scope, bound)
		defer func() { c.scope = c.scope[:len(c.scope)-1] }()
		return c.visit(n.Expr)
	}
	if at, name, arguments := callOf(node); at != nil {
		return c.call(at, name, arguments)
	}
	at, complaint := misfit(node)
	return c.fail(at, "%s", complaint)
}

func (c *compiler) binary(n *ast.BinaryNode) value {
	if lookup(operators, n.Operator) == nil {
		return c.fail(n, notAnOperator, n.Operator)
	}
	switch result, compared, err := compareWords(n.Operator, c.constant(n.Left), c.constant(n.Right)); {
	case err != nil:
		return c.fail(n, "%v", err)
	case compared:
		return c.number(result)
	}
	return c.operate(n.Operator, c.visit(n.Left), c.visit(n.Right))
}

func (c *compiler) color(n *ast.ArrayNode) (color value) {
	if len(n.Nodes) < 1 || len(n.Nodes) > 4 {
		return c.fail(n, "a colour has 1 to 4 numbers, not %d", len(n.Nodes))
	}
	for _, item := range n.Nodes {
		color = append(color, c.luminance(c.visit(item))...)
	}
	return color
}

func (c *compiler) call(at ast.Node, name string, arguments []ast.Node) value {
	f, complaint := findFunction(name, len(arguments))
	if f == nil {
		return c.fail(at, "%s", complaint)
	}
	var args []value
	if name == "random" {
		args = append(args, c.number(c.Seed.Unit()))
	}
	for _, argument := range arguments {
		args = append(args, c.visit(argument))
	}
	result := c.apply(f, args[:f.takes]...)
	for _, more := range args[f.takes:] {
		result = c.apply(f, result, more)
	}
	return result
}
