"""The shipped kernel as Coq definitions. Whatever this does not understand, it refuses.

Python's integers are Z, and its lists are lists. A key of a dict is only ever compared with other keys, so it is
a Z too. A dict is a list of pairs, with its keys in the order in which they first came. Where Python
would raise an exception (an index out of range, the least of nothing, a division by zero), the Coq gives some
value. So whenever Python returns, Coq returns the same.
"""

import ast
from pathlib import Path

import seatproof.kernel

MODULES = (
    *("selection", "rounding", "divisor", "matrix", "greedy", "quotas", "coverage"),
    *("forms", "bounds", "conditions", "trees", "estimates", "sharing"),
)
INT, BOOL, KEY, DICT = "Z", "bool", "key", "dict"
ARITHMETIC = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.FloorDiv: "/"}
COMPARISONS = {ast.Eq: "=?", ast.LtE: "<=?", ast.Lt: "<?", ast.GtE: ">=?", ast.Gt: ">?"}
BUILT_IN = {"all", "any", "sum", "len", "min", "max", "zip", "range", "prod", "tuple", "abs", "gcd"}
IMPORTS = {
    *[("__future__", "annotations"), ("typing", "NamedTuple"), ("math", "prod"), ("math", "gcd")],
    *[("collections.abc", "Callable"), ("typing", "Any")],
}


class Refused(Exception):
    def __init__(self, node):
        super().__init__(
            f"line {node.lineno}: not in the part of Python that is translated: {ast.unparse(node)}"
        )


def require(condition, node):
    if not condition:
        raise Refused(node)


def written(kind):
    """A type is a name, ("list", item), ("pair", first, second) or ("function", *arguments, result)."""
    if isinstance(kind, str):
        return kind
    shape, *parts = kind
    if shape == "function":
        return f"({' -> '.join(map(written, parts))})"
    return {"list": "(list {})", "pair": "({} * {})"}[shape].format(*map(written, parts))


def without_docstring(node):
    return node.body[ast.get_docstring(node) is not None :]


def bound_by(loops):
    return {part.id for loop in loops for part in ast.walk(loop.target) if isinstance(part, ast.Name)}


def alternatives(node):
    """The names in A | B | C."""
    match node:
        case ast.BinOp(left, ast.BitOr(), ast.Name(name)):
            return [*alternatives(left), name]
        case ast.Name(name):
            return [name]
    raise Refused(node)


class Translator:
    """A local name gets a prime, so that it can't capture a name of Coq's."""

    def __init__(self):
        self.types, self.records, self.functions = {"int": INT, "bool": BOOL, "Any": KEY}, {}, {}
        # A record that is one of a union's alternatives becomes a constructor of that type.
        self.unions = {}

    def define(self, table, name, value, node):
        require(name not in {*self.types, *self.records, *self.functions, *BUILT_IN}, node)
        table[name] = value

    def type_of(self, node):
        match node:
            case ast.Name(name) if name in self.types:
                return self.types[name]
            case ast.Subscript(ast.Name("list"), item):
                return "list", self.type_of(item)
            case ast.Subscript(ast.Name("tuple"), ast.Tuple([first, second])):
                return "pair", self.type_of(first), self.type_of(second)
            case ast.Subscript(ast.Name("dict"), ast.Tuple([key, ast.Name("int")])):
                require(self.type_of(key) == KEY, node)
                return DICT
            case ast.Subscript(ast.Name("Callable"), ast.Tuple([ast.List(arguments), result])) if arguments:
                return "function", *map(self.type_of, arguments), self.type_of(result)
        raise Refused(node)

    def top_level(self, node):
        match node:
            case ast.ImportFrom(module, names) if not any(name.asname for name in names):
                imported = {(module, name.name) for name in names}
                is_own = module.removeprefix("seatproof.kernel.") in MODULES
                require(is_own or imported <= IMPORTS, node)
                return ""
            case ast.Assign([ast.Name(name)], ast.BinOp()):
                return f"Inductive {name} := {' | '.join(map(self.constructor, self.unions[name]))}.\n"
            case ast.Assign([ast.Name(name)], value):
                self.define(self.types, name, self.type_of(value), node)
                return ""
            case ast.ClassDef(name, [ast.Name("NamedTuple")], [], _, []):
                return self.record(name, node)
            case ast.FunctionDef(
                name, ast.arguments([], arguments, None, [], [], None, []), _, [], returns
            ) if returns:
                return self.function(name, arguments, self.type_of(returns), node)
        raise Refused(node)

    def union_of(self, record):
        return next((name for name, records in self.unions.items() if record in records), None)

    def record(self, name, node):
        fields = without_docstring(node)
        require(all(isinstance(field, ast.AnnAssign) and not field.value for field in fields), node)
        self.define(self.records, name, {f.target.id: self.type_of(f.annotation) for f in fields}, node)
        if self.union_of(name):
            return ""
        self.types[name] = name
        members = [f"{name}_{field} : {written(kind)}" for field, kind in self.records[name].items()]
        return f"Record {name} := make_{name} {{ {'; '.join(members)} }}.\n"

    def constructor(self, record):
        fields = [f"({field}' : {written(kind)})" for field, kind in self.records[record].items()]
        return f"make_{record} {' '.join(fields)}"

    def function(self, name, arguments, result, node):
        """Only one that takes its first argument apart may call itself. Coq checks that it does so on a part."""
        require(all(argument.annotation for argument in arguments), node)
        scope = {argument.arg: self.type_of(argument.annotation) for argument in arguments}
        statements, signature = without_docstring(node), (list(scope.values()), result)
        if is_recursive := isinstance(statements[0], ast.Match):
            self.define(self.functions, name, signature, node)
        body = self.block(statements, scope, result, node)
        if not is_recursive:
            self.define(self.functions, name, signature, node)
        head = " ".join(f"({argument}' : {written(kind)})" for argument, kind in scope.items())
        return f"{'Fixpoint' if is_recursive else 'Definition'} {name} {head} : {written(result)} :=\n  {body}.\n"

    def block(self, statements, scope, result, node):
        match statements:
            case [ast.Return(value)] if value:
                return self.typed(value, scope, result)
            case [ast.Assign([ast.Name(name)], value), *rest]:
                # Python makes such a name local throughout the function, so it must hide nothing.
                require(name not in {*scope, *self.functions, *BUILT_IN}, statements[0])
                text, kind = self.value(value, scope)
                return f"let {name}' := {text} in\n  {self.block(rest, scope | {name: kind}, result, node)}"
            case [ast.If(test, then, []), *rest]:
                branches = (self.block(part, scope, result, node) for part in (then, rest))
                return "if {} then {} else\n  {}".format(self.typed(test, scope, BOOL), *branches)
            case [ast.Match(subject, cases)]:
                text, kind = self.value(subject, scope)
                require(len(cases) == len(self.unions.get(kind, ())), node)
                arms = [self.arm(*pair, scope, result) for pair in zip(self.unions[kind], cases)]
                return f"match {text} with\n  {' '.join(arms)} end"
        raise Refused(statements[0] if statements else node)

    def arm(self, record, case, scope, result):
        """The cases are the union's alternatives in their order, and give each field a new name or none."""
        match case:
            case ast.match_case(ast.MatchClass(ast.Name(name), parts, [], []), None, body) if name == record:
                require(
                    all(isinstance(part, ast.MatchAs) and not part.pattern for part in parts), case.pattern
                )
                require(len(parts) == len(self.records[record]), case.pattern)
                fields = {
                    part.name: kind for part, kind in zip(parts, self.records[record].values()) if part.name
                }
                require(not fields.keys() & {*scope, *self.functions, *BUILT_IN}, case.pattern)
                names = " ".join(f"{part.name}'" if part.name else "_" for part in parts)
                return (
                    f"| make_{record} {names} => {self.block(body, scope | fields, result, case.pattern)}\n "
                )
        raise Refused(case.pattern)

    def typed(self, node, scope, expected):
        if isinstance(node, ast.List) and not node.elts and expected[0] == "list":
            return "nil"
        text, kind = self.value(node, scope)
        require(kind == expected, node)
        return text

    def value(self, node, scope):
        """An expression's Coq text, and its type."""
        match node:
            case ast.Constant(value) if type(value) in (int, bool):
                return str(value).lower(), BOOL if type(value) is bool else INT
            case ast.Name(name) if name in scope:
                return f"{name}'", scope[name]
            case ast.Tuple([first, second]):
                (first, one), (second, other) = self.value(first, scope), self.value(second, scope)
                return f"({first}, {second})", ("pair", one, other)
            case ast.List([_, *_] as items):
                return self.display(items, scope)
            case ast.Dict([key], [value]) if key:
                return f"(({self.typed(key, scope, KEY)}, {self.typed(value, scope, INT)}) :: nil)", DICT
            case ast.DictComp(ast.Name(key), value, [loop]):
                return self.dictionary(key, value, loop, scope), DICT
            case ast.Call(ast.Attribute(owner, "get"), [key, ast.Constant(0) as zero], []):
                self.typed(zero, scope, INT)
                return f"(get {self.typed(owner, scope, DICT)} {self.typed(key, scope, KEY)})", INT
            case ast.Call(ast.Attribute(owner, "values"), [], []):
                return f"(values {self.typed(owner, scope, DICT)})", ("list", INT)
            case ast.Call(ast.Name("gcd"), [ast.Starred(numbers)], []) if "gcd" not in scope:
                return f"(gcd_of {self.typed(numbers, scope, ('list', INT))})", INT
            case ast.Attribute(owner, field):
                text, kind = self.value(owner, scope)
                require(field in self.records.get(kind, ()), node)
                return f"({kind}_{field} {text})", self.records[kind][field]
            case ast.Subscript(owner, index):
                return self.item(node, *self.value(owner, scope), index, scope)
            case ast.UnaryOp(ast.USub(), operand):
                return f"(- {self.typed(operand, scope, INT)})", INT
            case ast.UnaryOp(ast.Not(), operand):
                return f"(negb {self.typed(operand, scope, BOOL)})", BOOL
            case ast.BinOp(left, operator, right) if type(operator) in ARITHMETIC:
                left, right = self.typed(left, scope, INT), self.typed(right, scope, INT)
                return f"({left} {ARITHMETIC[type(operator)]} {right})", INT
            case ast.BoolOp(operator, parts):
                joint = " && " if isinstance(operator, ast.And) else " || "
                return f"({joint.join(self.typed(part, scope, BOOL) for part in parts)})", BOOL
            case ast.Compare(left, operators, rights):
                pairs = zip([left, *rights], operators, rights)
                return f"({' && '.join(self.comparison(*pair, scope) for pair in pairs)})", BOOL
            case ast.IfExp(test, then, otherwise):
                text, kind = self.value(then, scope)
                test, otherwise = self.typed(test, scope, BOOL), self.typed(otherwise, scope, kind)
                return f"(if {test} then {text} else {otherwise})", kind
            case ast.ListComp(item, loops):
                return self.comprehension(item, loops, scope)
            case ast.Call(
                ast.Name("len"), [ast.SetComp(ast.Call(ast.Name("tuple"), [item], []), loops)], []
            ) if not {"len", "tuple"} & {*scope, *bound_by(loops)}:
                text, kind = self.comprehension(item, loops, scope)
                require(kind == ("list", ("list", INT)), node)
                return f"(len_of (distinct {text}))", INT
            case ast.Call(ast.Name(name), arguments, []):
                return self.call(node, name, arguments, scope)
        raise Refused(node)

    def display(self, items, scope):
        """A list that is written out, in which *other stands for the items of another."""
        parts, kinds = [], set()
        for item in items:
            is_starred = isinstance(item, ast.Starred)
            text, kind = self.value(item.value if is_starred else item, scope)
            parts.append(text if is_starred else f"({text} :: nil)")
            kinds.add(kind if is_starred else ("list", kind))
        require(len(kinds) == 1 and min(kinds)[0] == "list", items[0])
        return f"({' ++ '.join(parts)})", min(kinds)

    def keys(self, node, scope):
        """What `for key in ...` goes through: a list of keys, a dict, or two dicts joined."""
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitOr):
            return (
                f"(keys {self.typed(node.left, scope, DICT)} ++ keys {self.typed(node.right, scope, DICT)})"
            )
        text, kind = self.value(node, scope)
        require(kind in (DICT, ("list", KEY)), node)
        return f"(keys {text})" if kind == DICT else text

    def dictionary(self, key, value, loop, scope):
        """Each value depends on its key alone, so a key that comes twice makes no difference."""
        match loop.target, loop.iter:
            case ast.Tuple([ast.Name(name), ast.Name(old)]), ast.Call(ast.Attribute(owner, "items"), [], []):
                source = self.typed(owner, scope, DICT)
                require(old != key and not {key, old} & scope.keys(), loop.iter)
                keys, inner = f"(keys {source})", scope | {key: KEY, old: INT}
                opening = f"fun {key}' => let {old}' := get {source} {key}' in"
            case ast.Name(name), _:
                keys, inner, opening = self.keys(loop.iter, scope), scope | {key: KEY}, f"fun {key}' =>"
            case _:
                raise Refused(loop.iter)
        require(name == key and not loop.is_async, loop.iter)
        for test in loop.ifs:
            keys = f"(filter ({opening} {self.typed(test, inner, BOOL)}) {keys})"
        return f"(dict_of {keys} ({opening} {self.typed(value, inner, INT)}))"

    def item(self, node, text, kind, index, scope):
        if kind == ("list", INT):
            return f"(item {text} {self.typed(index, scope, INT)})", INT
        require(
            kind[0] == "pair" and isinstance(index, ast.Constant) and repr(index.value) in ("0", "1"), node
        )
        return f"({('fst', 'snd')[index.value]} {text})", kind[1 + index.value]

    def comparison(self, left, operator, right, scope):
        text, kind = self.value(left, scope)
        if kind == ("list", INT) and isinstance(operator, ast.Eq):
            return f"(equal_lists {text} {self.typed(right, scope, kind)})"
        if kind == DICT and isinstance(operator, ast.Eq):
            return f"(equal_dicts {text} {self.typed(right, scope, kind)})"
        if kind == INT and isinstance(operator, ast.NotEq):
            return f"(negb ({text} =? {self.typed(right, scope, INT)}))"
        require(kind == INT and type(operator) in COMPARISONS, left)
        return f"({text} {COMPARISONS[type(operator)]} {self.typed(right, scope, INT)})"

    def call(self, node, name, arguments, scope):
        if name in scope or name in self.functions or name in self.records:
            head, kinds, result = self.signature(node, name, scope)
            require(len(kinds) == len(arguments), node)
            texts = (self.typed(argument, scope, kind) for argument, kind in zip(arguments, kinds))
            return f"({head} {' '.join(texts)})", result
        if name == "abs" and len(arguments) == 1:
            return f"(Z.abs {self.typed(arguments[0], scope, INT)})", INT
        if name in ("min", "max") and len(arguments) == 2:
            return f"(Z.{name} {' '.join(self.typed(argument, scope, INT) for argument in arguments)})", INT
        require(len(arguments) == 1, node)
        (argument,) = arguments
        is_generator = isinstance(argument, ast.GeneratorExp) and name != "len"
        text, kind = (
            self.comprehension(argument.elt, argument.generators, scope)
            if is_generator
            else self.value(argument, scope)
        )
        require(kind[0] == "list", node)
        result = {"all": BOOL, "any": BOOL, "sum": INT, "prod": INT, "min": INT, "max": INT}.get(name)
        require(name == "len" or kind[1] == result, node)
        return f"({name}_of {text})", result or INT

    def signature(self, node, name, scope):
        """Of an argument that is a function, of one of the kernel's own, or of a record's constructor."""
        if name in scope:
            require(scope[name][0] == "function", node)
            return f"{name}'", scope[name][1:-1], scope[name][-1]
        if name in self.records:
            return f"make_{name}", list(self.records[name].values()), self.union_of(name) or name
        return name, *self.functions[name]

    def loop(self, loop, scope):
        """The list that a `for` goes through, the pattern that it binds, and the scope inside it."""
        match loop.target, loop.iter:
            case ast.Name(name), ast.Call(ast.Name("range"), [end], []) if "range" not in scope:
                return f"(range {self.typed(end, scope, INT)})", f"{name}'", scope | {name: INT}
            case ast.Tuple(targets), ast.Call(ast.Name("zip"), lists, []) if "zip" not in scope:
                require(len(targets) == len(lists) > 1, loop.iter)
            case ast.Name(name), _ if self.value(loop.iter, scope)[1] == DICT:
                return self.keys(loop.iter, scope), f"{name}'", scope | {name: KEY}
            case ast.Name(), _:
                targets, lists = [loop.target], [loop.iter]
            case _:
                raise Refused(loop.iter)
        values = [self.value(part, scope) for part in lists]
        require(
            all(kind[0] == "list" for _, kind in values) and all(isinstance(t, ast.Name) for t in targets),
            loop.iter,
        )
        require(len({target.id for target in targets}) == len(targets), loop.iter)
        source, names = values[0][0], [f"{target.id}'" for target in targets]
        for text, _ in values[1:]:
            source = f"(combine {source} {text})"
        inner = {target.id: kind[1] for target, (_, kind) in zip(targets, values)}
        pattern = f"'(({', '.join(names)}) : {' * '.join(map(written, inner.values()))})"
        return source, names[0] if len(names) == 1 else pattern, scope | inner

    def comprehension(self, item, loops, scope):
        first, *others = loops
        source, pattern, inner = self.loop(first, scope)
        # A later loop's names would be the same variables in Python, so they must be new.
        is_new = not bound_by(others) & {*inner, *self.functions, *BUILT_IN}
        require(not first.is_async and is_new, first.iter)
        for test in first.ifs:
            source = f"(filter (fun {pattern} => {self.typed(test, inner, BOOL)}) {source})"
        if others:
            text, kind = self.comprehension(item, others, inner)
            return f"(flat_map (fun {pattern} => {text}) {source})", kind
        text, kind = self.value(item, inner)
        return f"(map (fun {pattern} => {text}) {source})", ("list", kind)

    def translate(self, source):
        nodes = without_docstring(ast.parse(source))
        for node in nodes:
            match node:  # A union is named in the fields of its own alternatives, so it is declared first.
                case ast.Assign([ast.Name(name)], ast.BinOp() as union):
                    self.define(self.types, name, name, node)
                    self.unions[name] = alternatives(union)
        return "".join(map(self.top_level, nodes))


def shipped_kernel():
    folder = Path(seatproof.kernel.__file__).parent
    assert {path.stem for path in folder.glob("*.py")} == {"__init__", *MODULES}, "a module is not translated"
    return {name: (folder / f"{name}.py").read_text(encoding="utf-8") for name in MODULES}


def kernel_in_coq(sources=None):
    translator = Translator()
    opening = "From Seatproof Require Export Python.\nLocal Open Scope Z_scope.\n"
    return opening + "".join(map(translator.translate, (sources or shipped_kernel()).values()))
