package peer

// The scalar peer: two-pointer merges of sorted slices, each into a new slice.

func IntersectSlices[E Element](a, b []E) []E {
	return AppendIntersection(make([]E, 0, min(len(a), len(b))), a, b)
}

func AppendIntersection[E Element](out, a, b []E) []E {
	for i, j := 0, 0; i < len(a) && j < len(b); {
		switch x, y := a[i], b[j]; {
		case x < y:
			i++
		case x > y:
			j++
		default:
			out = append(out, x)
			i, j = i+1, j+1
		}
	}
	return out
}

func SubtractSlices[E Element](a, b []E) []E {
	return AppendDifference(make([]E, 0, len(a)), a, b)
}

func AppendDifference[E Element](out, a, b []E) []E {
	i := 0
	for j := 0; i < len(a) && j < len(b); {
		switch x, y := a[i], b[j]; {
		case x < y:
			out = append(out, x)
			i++
		case x > y:
			j++
		default:
			i, j = i+1, j+1
		}
	}
	return append(out, a[i:]...)
}

func UniteSlices[E Element](a, b []E) []E {
	return AppendUnion(make([]E, 0, len(a)+len(b)), a, b)
}

func AppendUnion[E Element](out, a, b []E) []E {
	i, j := 0, 0
	for i < len(a) && j < len(b) {
		switch x, y := a[i], b[j]; {
		case x < y:
			out = append(out, x)
			i++
		case x > y:
			out = append(out, y)
			j++
		default:
			out = append(out, x)
			i, j = i+1, j+1
		}
	}
	return append(append(out, a[i:]...), b[j:]...)
}

func CountSlices[E Element](a, b []E) (n int) {
	for i, j := 0, 0; i < len(a) && j < len(b); {
		switch x, y := a[i], b[j]; {
		case x < y:
			i++
		case x > y:
			j++
		default:
			n, i, j = n+1, i+1, j+1
		}
	}
	return n
}

func ToggleSlices[E Element](a, b []E) []E {
	out := make([]E, 0, len(a)+len(b))
	i, j := 0, 0
	for i < len(a) && j < len(b) {
		switch x, y := a[i], b[j]; {
		case x < y:
			out = append(out, x)
			i++
		case x > y:
			out = append(out, y)
			j++
		default:
			i, j = i+1, j+1
		}
	}
	return append(append(out, a[i:]...), b[j:]...)
}
