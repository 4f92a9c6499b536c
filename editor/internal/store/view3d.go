package store

// View3D is how the user left the 3D view.
type View3D struct {
	// Shape is a built-in one, or "mesh" for the file Mesh. Surroundings likewise, or "panorama".
	Shape        string `json:"shape"`
	Mesh         string `json:"mesh,omitempty"`
	Surroundings string `json:"surroundings"`
	Panorama     string `json:"panorama,omitempty"`
	// Repeat counts tiles, and Displacement multiplies the material's depth.
	Repeat       float64 `json:"repeat"`
	Displacement float64 `json:"displacement"`
	// Turn is that of the surroundings in degrees, and Exposure is in stops.
	Turn     float64 `json:"turn"`
	Exposure float64 `json:"exposure"`
	Backdrop bool    `json:"backdrop"`
}

// UsualView3D is the 3D view of a new user.
var UsualView3D = View3D{Shape: "sphere", Surroundings: "studio", Repeat: 1, Displacement: 1}
