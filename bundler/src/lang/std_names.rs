//! What the bundler has to know about the standard library.

/// The standard library's macros that take ordinary expressions and define nothing.
pub fn is_plain_std_macro(name: &str) -> bool {
    #[rustfmt::skip]
    let found = matches!(
        name,
        "addr_of" | "addr_of_mut" | "assert" | "assert_eq" | "assert_ne" | "cfg" | "column"
            | "compile_error" | "concat" | "dbg" | "debug_assert" | "debug_assert_eq"
            | "debug_assert_ne" | "eprint" | "eprintln" | "file" | "format" | "format_args"
            | "is_x86_feature_detected" | "line" | "matches" | "module_path" | "offset_of" | "panic"
            | "pin" | "print" | "println" | "stringify" | "todo" | "unimplemented" | "unreachable"
            | "vec" | "write" | "writeln"
    );
    found
}

pub fn is_std_crate(name: &str) -> bool {
    matches!(name, "std" | "core" | "alloc")
}

/// The primitive types and the prelude's, none of which can have an inherent method added.
pub fn is_std_type(name: &str) -> bool {
    is_number_type(name)
        || matches!(
            name,
            "bool" | "char" | "str" | "Box" | "Option" | "Result" | "String" | "Vec"
        )
}

pub fn is_number_type(name: &str) -> bool {
    #[rustfmt::skip]
    let found = matches!(
        name,
        "f32" | "f64" | "i8" | "i16" | "i32" | "i64" | "i128" | "isize" | "u8" | "u16" | "u32"
            | "u64" | "u128" | "usize"
    );
    found
}

pub fn is_std_derive(name: &str) -> bool {
    matches!(
        name,
        "Clone" | "Copy" | "Debug" | "Default" | "Eq" | "Hash" | "Ord" | "PartialEq" | "PartialOrd"
    )
}

/// Attributes that neither make an item reachable from outside nor run a macro on it.
pub fn is_inert_attribute(name: &str) -> bool {
    #[rustfmt::skip]
    let found = matches!(
        name,
        "allow" | "automatically_derived" | "cfg" | "cold" | "collapse_debuginfo" | "derive" | "doc"
            | "inline" | "link" | "macro_export" | "macro_use" | "no_implicit_prelude"
            | "non_exhaustive" | "repr" | "target_feature" | "track_caller" | "bench" | "clippy"
            | "deny" | "deprecated" | "diagnostic" | "expect" | "forbid" | "ignore" | "must_use"
            | "rustfmt" | "should_panic" | "test" | "warn"
    );
    found
}

/// When importing a name from the standard library can matter without the name being used.
pub enum Methods {
    /// It is no trait.
    None,
    /// It is a trait whose methods and constants all start with one of these.
    StartingWith(&'static [&'static str]),
    Unknown,
}

pub fn methods_of(name: &str) -> Methods {
    Methods::StartingWith(match name {
        "Write" => &["write", "flush", "by_ref"],
        "Read" => &["read", "bytes", "chain", "take", "by_ref"],
        "BufRead" => &[
            "read_",
            "fill_buf",
            "consume",
            "lines",
            "split",
            "skip_until",
        ],
        "Seek" => &["seek", "rewind", "stream_"],
        "IsTerminal" => &["is_terminal"],
        "FromStr" => &["from_str"],
        "Debug" | "Display" | "Binary" | "Octal" | "LowerHex" | "UpperHex" | "LowerExp"
        | "UpperExp" | "Pointer" => &["fmt"],
        "Hash" | "BuildHasher" => &["hash", "build_hasher"],
        "Hasher" => &["write", "finish"],
        "Error" => &["source", "description", "cause"],
        "Any" => &["type_id"],
        "Borrow" | "BorrowMut" => &["borrow"],
        "Deref" | "DerefMut" => &["deref"],
        "Index" | "IndexMut" => &["index"],
        "Add" | "AddAssign" => &["add"],
        "Sub" | "SubAssign" => &["sub"],
        "Mul" | "MulAssign" => &["mul"],
        "Div" | "DivAssign" => &["div"],
        "Rem" | "RemAssign" => &["rem"],
        "Neg" | "Not" => &["neg", "not"],
        "BitAnd" | "BitAndAssign" | "BitOr" | "BitOrAssign" | "BitXor" | "BitXorAssign" => &["bit"],
        "Shl" | "ShlAssign" | "Shr" | "ShrAssign" => &["shl", "shr"],
        "Sum" | "Product" => &["sum", "product"],
        "TryFrom" | "TryInto" => &["try_"],
        "FromIterator" => &["from_iter"],
        "RangeBounds" => &["start_bound", "end_bound", "contains"],
        "Future" | "IntoFuture" => &["poll", "into_future"],
        "GlobalAlloc" => &["alloc", "dealloc", "realloc"],
        "Wake" => &["wake"],
        "Termination" => &["report"],
        "ToSocketAddrs" => &["to_socket_addrs"],
        // The prelude's, whose import counts under `#![no_implicit_prelude]`.
        "AsMut" | "AsRef" => &["as_mut", "as_ref"],
        "Clone" | "ToOwned" | "ToString" => &["clone", "to_owned", "to_string"],
        "Default" => &["default"],
        "Extend" => &["extend"],
        "From" | "Into" | "IntoIterator" => &["from", "into"],
        "DoubleEndedIterator"
        | "ExactSizeIterator"
        | "Iterator"
        | "Ord"
        | "PartialEq"
        | "PartialOrd" => &[""],
        // The traits of `std::os`.
        _ if name.ends_with("Ext")
            || ["Fd", "Handle", "Socket"]
                .iter()
                .any(|end| name.ends_with(end)) =>
        {
            return Methods::Unknown;
        }
        _ => return Methods::None,
    })
}

/// Macros whose argument has to be known when bundling.
pub fn reads_project(name: &str) -> bool {
    matches!(
        name,
        "include" | "include_str" | "include_bytes" | "env" | "option_env" | "cfg"
    )
}

pub fn gives_position(name: &str) -> bool {
    matches!(name, "file" | "line" | "column" | "module_path")
}
