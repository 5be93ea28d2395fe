"""Our vectors, and tek2plot's."""

from harness import BUILD, tool

# tek2plot centres the 3120 units in its square.
LIFT = 488


def our_vectors(data, *arguments):
    lines = tool(BUILD / "tests/tools/list_vectors", *arguments, data=data).decode().splitlines()
    return [tuple(map(int, line.split()[:4])) for line in lines]


def peer_vectors(data):
    vectors, at = [], None
    for line in tool("tek2plot", "-T", "meta", "-O", data=data).decode("latin-1").splitlines():
        if line[:2] in ("$ ", ") ", "! "):
            x, y = map(int, line.split()[1:3])
            to = (x, y - LIFT)
            if line[0] != "$":
                vectors.append((at if line[0] == ")" else to) + to)
            at = to
    return vectors
