package command

// The commands that work anywhere, in the order of the list of keys.
var (
	New            = define(Anywhere, "New graph", "Ctrl+N")
	Open           = define(Anywhere, "Open…", "Ctrl+O")
	OpenPhoto      = define(Anywhere, "Photo to tile…")
	PhotoMaterial  = define(Anywhere, "Photo to material…")
	StartPage      = define(Anywhere, "Start page and examples")
	CloseTab       = define(Anywhere, "Close the graph", "Ctrl+W")
	CloseOthers    = define(Anywhere, "Close the other graphs")
	NextTab        = define(Anywhere, "Next graph", "Ctrl+Tab", "Ctrl+PageDown")
	PriorTab       = define(Anywhere, "Previous graph", "Ctrl+Shift+Tab", "Ctrl+PageUp")
	Save           = define(Anywhere, "Save", "Ctrl+S")
	SaveAs         = define(Anywhere, "Save as…", "Ctrl+Shift+S")
	Export         = define(Anywhere, "Export the viewed image…", "Ctrl+E")
	Quit           = define(Anywhere, "Quit", "Ctrl+Q")
	Undo           = define(Anywhere, "Undo", "Ctrl+Z").repeating()
	Redo           = define(Anywhere, "Redo", "Ctrl+Shift+Z", "Ctrl+Y").repeating()
	RenderAll      = define(Anywhere, "Render", "F5")
	RenderChosen   = define(Anywhere, "Render the selected nodes", "F7")
	RenderVariants = define(Anywhere, "Render every variant", "Shift+F5")
	RenderFolder   = define(Anywhere, "Choose the output folder…")
	RenderCancel   = define(Anywhere, "Cancel the render")
	CacheUse       = define(Anywhere, "Keep slow results on disk")
	CacheShow      = define(Anywhere, "The cache on disk…")
	AddNode        = define(Anywhere, "Add a node…", "Tab")
	LibraryFolder  = define(Anywhere, "Choose your library folder…")
	LibraryForget  = define(Anywhere, "Forget your library folder")
	Find           = define(Anywhere, "Find a node…", "Ctrl+F", "/")
	Maximize       = define(Anywhere, "Maximise the pane", "Shift+Space")
	TwoViewers     = define(Anywhere, "Two viewers", "Ctrl+I")
	SideBySide     = define(Anywhere, "Viewer beside the graph", "F2")
	Problems       = define(Anywhere, "Problems…", "F8")
	EditText       = define(Anywhere, "Edit as text…", "Ctrl+T")
	Upgrade        = define(Anywhere, "Upgrade the format…")
	Keys           = define(Anywhere, "Keys", "F1")
)

// The commands of the node graph.
var (
	AddRead         = define(Graph, "Add read", "R")
	AddWrite        = define(Graph, "Add write", "W")
	AddMerge        = define(Graph, "Add merge", "M")
	AddGrade        = define(Graph, "Add grade", "G")
	AddBlur         = define(Graph, "Add blur", "B")
	AddMove         = define(Graph, "Add transform", "T")
	AddDot          = define(Graph, "Add a dot", ".")
	AddBackdrop     = define(Graph, "Add a backdrop", "Alt+B")
	AddNote         = define(Graph, "Add a note", "Alt+N")
	Cut             = define(Graph, "Cut", "Ctrl+X")
	Copy            = define(Graph, "Copy", "Ctrl+C")
	Paste           = define(Graph, "Paste", "Ctrl+V")
	Duplicate       = define(Graph, "Duplicate", "Alt+C")
	Delete          = define(Graph, "Delete", "Delete", "Backspace")
	SelectAll       = define(Graph, "Select all", "Ctrl+A")
	Rename          = define(Graph, "Rename", "N")
	Disable         = define(Graph, "Disable", "D")
	Swap            = define(Graph, "Swap the first two inputs", "Shift+X")
	Extract         = define(Graph, "Extract from the pipe", "Ctrl+Shift+X")
	Disconnect      = define(Graph, "Disconnect inputs", "Ctrl+D")
	Group           = define(Graph, "Group", "Ctrl+G")
	Ungroup         = define(Graph, "Ungroup", "Ctrl+Alt+G")
	GroupIntoFile   = define(Graph, "Group into a file…", "Ctrl+Shift+G")
	GroupOut        = define(Graph, "Move the group to a file…")
	GroupIn         = define(Graph, "Bring the file in as a group")
	GroupOwn        = define(Graph, "Give the node its own group")
	Enter           = define(Graph, "Open the group or subgraph", "Ctrl+Enter")
	Leave           = define(Graph, "Back to the parent graph", "Alt+Up")
	WalkUp          = define(Graph, "Select the node above", "Up").repeating()
	WalkDown        = define(Graph, "Select the node below", "Down").repeating()
	Arrange         = define(Graph, "Lay out automatically", "L")
	HideInputs      = define(Graph, "Hide inputs", "Alt+H")
	HideLongWires   = define(Graph, "Hide all long wires", "Alt+Shift+H")
	ShowAllWires    = define(Graph, "Show all wires")
	NoThumbnails    = define(Graph, "No thumbnails")
	SmallThumbnails = define(Graph, "Small thumbnails")
	LargeThumbnails = define(Graph, "Large thumbnails", "Alt+P")
	FrameNodes      = define(Graph, "Frame the selection, or all", "F")
	GraphCloser     = define(Graph, "Zoom in", "+").repeating()
	GraphWider      = define(Graph, "Zoom out", "-").repeating()
	Settings        = define(Graph, "Graph settings", "S")
	GraphAlone      = define(Graph, "Maximise the node graph", "Space")
)

// The commands of the viewer.
var (
	Fit              = define(Viewer, "Fit", "F")
	ActualSize       = define(Viewer, "Actual size", "Ctrl+1")
	Closer           = define(Viewer, "Zoom in", "+").repeating()
	Wider            = define(Viewer, "Zoom out", "-").repeating()
	Tiled            = define(Viewer, "Tiled view", "Space")
	Shifted          = define(Viewer, "Seam in the middle", "S")
	Red              = define(Viewer, "Red channel", "R")
	Green            = define(Viewer, "Green channel", "G")
	Blue             = define(Viewer, "Blue channel", "B")
	Alpha            = define(Viewer, "Alpha channel", "A")
	Luminance        = define(Viewer, "Luminance", "Y")
	Clipping         = define(Viewer, "Stripe values outside 0 to 1", "Z")
	Histogram        = define(Viewer, "Histogram", "H")
	Wipe             = define(Viewer, "Wipe between A and B", "W")
	SwapSides        = define(Viewer, "Swap A and B", "Enter")
	Lit              = define(Viewer, "Light it, or the next shape", "L")
	Settings3D       = define(Viewer, "3D view's shape and surroundings…", "Shift+L")
	NextSurroundings = define(Viewer, "Next surroundings", "N")
	OpenMesh         = define(Viewer, "Open a mesh…")
	OpenPanorama     = define(Viewer, "Open a panorama…")
	FarView          = define(Viewer, "Far view: plain repeats beside a shader", "V")
	NextMap          = define(Viewer, "Next map of the material", "M")
	PriorMap         = define(Viewer, "Previous map of the material", "Shift+M")
	Physical         = define(Viewer, "Physical check", "C")
	Handles          = define(Viewer, "Handles", "O")
	Brush            = define(Viewer, "Brush", "K")
	Eraser           = define(Viewer, "Erase with the brush", "E")
	BrushLarger      = define(Viewer, "Larger brush", "]").repeating()
	BrushSmaller     = define(Viewer, "Smaller brush", "[").repeating()
	Follow           = define(Viewer, "Follow the selection", "Shift+F")
	SeedSheet        = define(Viewer, "Sheet of seeds or variants", "D")
	MoreSeeds        = define(Viewer, "More of the sheet", "Down")
	EarlierSeeds     = define(Viewer, "Back in the sheet", "Up")
	NextOutput       = define(Viewer, "Next output of the node", "PageDown")
	PriorOutput      = define(Viewer, "Previous output of the node", "PageUp")
	Play             = define(Viewer, "Play the slices of a volume", "P")
	NextSlice        = define(Viewer, "Next slice", "Right").repeating()
	PriorSlice       = define(Viewer, "Previous slice", "Left").repeating()
	NextAxis         = define(Viewer, "Slice along the next axis", "X")
)

// gestures are listed with the keys, but are answered by the panes themselves.
var gestures = map[Pane][]Line{
	Anywhere: {
		{"Drop a file", "Open a graph, or read an image or a set of maps"},
		{"Drag, middle-click a tab", "Move it, or close it"},
		{"Drag a number", "Scrub it: finely with Shift"},
		{"Click a number", "Type it, with px or %, or as a sum: 1/3"},
		{"= in a number", "Start a formula: $ lists the parameters"},
		{"Right-click a knob", "Reset it, or give it a parameter or a formula"},
	},
	Graph: {
		{"1 to 9", "View the node, and keep it on that key"},
		{"Shift+ or Alt+1 to 9", "View it as the B side of the wipe"},
		{"Double-click", "View a node, or edit a note"},
		{"Drag, Shift+drag", "Box select, or add to the selection"},
		{"Middle-drag, Alt+drag", "Pan"},
		{"Wheel", "Zoom"},
		{"Click a stub", "Go to the source of a hidden wire"},
		{"Ctrl+click a wire", "Add a dot there"},
		{"Shift+drop a material's wire", "Pick one of its maps"},
		{"Double-click an input", "Rename it, on an expression"},
		{"Right-click", "Nodes by family"},
	},
	Viewer: {
		{"1 to 9", "View the node kept on that key"},
		{"Drag", "Pan, orbit in 3D, or move the lit plane's light"},
		{"Alt+drag", "The same, over a box or with the brush"},
		{"Middle-drag or Shift+drag", "Pan a lit view"},
		{"Right-drag or Ctrl+drag", "Move the light"},
		{"Ctrl+wheel", "Tiling of the 3D view"},
		{"Shift+drag a box", "Move it straight, or turn it in steps"},
		{"Right-drag, Shift+click", "With the brush: erase, or draw a line"},
		{"Wheel", "Zoom"},
	},
}
