# Replays the audit's refutation of a diagonal VECH, without the library. From the root of the clone:
#   mgarch audit samples/models/pfizer-merck.json --json | python3 samples/replay.py
import json
import sys

v = json.load(open("samples/models/pfizer-merck.json", encoding="utf-8"))["variance"]
found = json.load(sys.stdin.buffer)["positiveDefinite"]
W, A, B, H = v["W"], v["A"][0], v["B"][0], found["start"]
for e in found["shocks"]:
    H = [[W[i][j] + A[i][j] * e[i] * e[j] + B[i][j] * H[i][j] for j in (0, 1)] for i in (0, 1)]
print(H[0][1] / (H[0][0] * H[1][1]) ** 0.5)  # a correlation of 1.0085
