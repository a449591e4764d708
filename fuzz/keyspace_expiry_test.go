package fuzz

import "time"

func (c *commander) expire(key string) {
	_, expires := c.model.expiry[key]
	if c.byte()%5 == 0 {
		same(c, "PERSIST", c.real.Persist(key), expires)
		delete(c.model.expiry, key)
		return
	}
	delay := pick[time.Duration](&c.program, -1, 0, 1, 1, 2, 3, 1000) * time.Millisecond
	at, exists := time.Now().Add(delay), c.model.sets[key] != nil
	same(c, "PEXPIREAT", c.real.ExpireAt(key, at), exists)
	switch {
	case delay <= 0:
		c.model.delete(key)
	case exists:
		c.model.expiry[key] = at
	}
}

func (c *commander) wait(string) {
	time.Sleep(pick[time.Duration](&c.program, 1, 2, 4) * time.Millisecond)
	for key, at := range c.model.expiry {
		if time.Now().After(at) {
			c.model.delete(key)
		}
	}
}
