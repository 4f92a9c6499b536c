package viewer

// Release lets go of the pictures, which the memory budget does not count, and keeps the settings.
func (v *Pair) Release() {
	for _, p := range v.panes {
		p.a, p.b, p.inset, p.far.layer, p.brush.mask = layer{}, layer{}, layer{}, layer{}, layer{}
		p.litPreview.easel.serial.Add(1) // That ends the work on a sharp picture.
		p.litPreview.easel = newEasel()
		p.litPreview.surface.Forget()
		p.meters.histogram.Forget()
		p.meters.faults.Forget()
		p.meters.seamCheck.Forget()
	}
}
