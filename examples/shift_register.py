"""Find a shift register from its output, and the period after which that repeats."""

from scipoly import coeff, period, polfact, recurrence

# The register is secret: each new bit is the sum of those 16, 14, 13 and 11 places before it.
bits = [int(bit) for bit in f"{0xACE1:016b}"]
while len(bits) < 100:
    bits.append((bits[-16] + bits[-14] + bits[-13] + bits[-11]) % 2)

# Twice as many bits as it has cells give it away.
f = recurrence(bits[:32], "x", modulus=2)
print("polynomial:", f)
print("irreducible:", len(polfact(f)) == 2)
print("period:", period(f))

guessed, taps = bits[:32], coeff(f)[:-1]
while len(guessed) < 100:
    guessed.append(sum(tap * bit for tap, bit in zip(taps, guessed[-len(taps) :], strict=True)) % 2)
print("the next 68 bits are predicted:", guessed == bits)
