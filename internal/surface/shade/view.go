package shade

// Shape is what the material is shown on.
type Shape string

// The shapes. A plane is seen square on, and fills the picture as a map would.
// The others are displaced by the height. The ground is a plane seen at a slant.
const (
	Sphere   Shape = "sphere"
	Plane    Shape = "plane"
	Ground   Shape = "ground"
	Cube     Shape = "cube"
	Cylinder Shape = "cylinder"
)

// View says what to draw.
type View struct {
	Shape Shape
	// Width and Height are the picture's, in pixels.
	Width, Height int
	// Repeat is how many tiles span the plane. The other shapes follow it.
	Repeat float64
	// Corner is the place in the maps of the plane's top left corner, in tiles.
	Corner [2]float64
	// Camera looks at a Model.
	Camera Camera
}
