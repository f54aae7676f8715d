package catalog

func isPrime(n int) bool {
	for d := 2; d*d <= n; d++ {
		if n%d == 0 {
			return false
		}
	}
	return n > 1
}

func multiplyMod(a, b, modulus int) int { return int(int64(a) * int64(b) % int64(modulus)) }

func powerMod(x, exponent, modulus int) int {
	power := 1
	for ; exponent > 0; exponent, x = exponent/2, multiplyMod(x, x, modulus) {
		if exponent%2 == 1 {
			power = multiplyMod(power, x, modulus)
		}
	}
	return power
}

func leastPrimitiveRoot(prime int) int {
	for x := 1; ; x++ {
		order := 1
		for power := x; power != 1; power = multiplyMod(power, x, prime) {
			order++
		}
		if order == prime-1 {
			return x
		}
	}
}
