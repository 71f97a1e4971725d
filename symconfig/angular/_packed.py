"""A polynomial as one long integer, which GMP adds, shifts and multiplies at its full speed."""

from typing import Any


class Packed:
    """Σ_i c_i y^(lowest + i), held as its value Σ_i c_i 2^(bits · i).

    A coefficient may be negative or overflow on the way. Only those that are read must fit.
    """

    __slots__ = ("bits", "lowest", "value")

    def __init__(self, value: Any, lowest: int, bits: int) -> None:
        self.value, self.lowest, self.bits = value, lowest, bits

    def __add__(self, other: "Packed") -> "Packed":
        low, high = (self, other) if self.lowest <= other.lowest else (other, self)
        value = low.value + (high.value << self.bits * (high.lowest - low.lowest))
        return Packed(value, low.lowest, self.bits)

    def __mul__(self, other: "Packed") -> "Packed":
        return Packed(self.value * other.value, self.lowest + other.lowest, self.bits)

    def coefficients(self) -> dict[int, int]:
        """By their power of y. `bits` must be a whole number of bytes."""
        size = self.bits // 8
        data = int(self.value).to_bytes((self.value.bit_length() + 7) // 8, "little")
        pieces = (data[start : start + size] for start in range(0, len(data), size))
        return {
            power: count
            for power, piece in enumerate(pieces, self.lowest)
            if (count := int.from_bytes(piece, "little"))
        }
