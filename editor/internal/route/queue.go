package route

// entry is a stop and a way, with its cost so far and a guess at the whole.
type entry struct {
	state       int
	cost, guess float64
}

// queue is a heap, with the least guess first. container/heap would box each entry.
type queue []entry

func (q *queue) push(e entry) {
	*q = append(*q, e)
	for h, i := *q, len(*q)-1; i > 0 && h[i].guess < h[(i-1)/2].guess; i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
}

func (q *queue) pop() entry {
	least, h := (*q)[0], (*q)[:len(*q)-1]
	(*q)[0], *q = (*q)[len(h)], h
	for i, child := 0, 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) && h[child+1].guess < h[child].guess {
			child++
		}
		if h[i].guess <= h[child].guess {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	return least
}
