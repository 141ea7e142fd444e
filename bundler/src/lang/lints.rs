//! The lints that can stop the compiler although no attribute asks for that.

/// Whether rustc denies this lint, or one of this group, on some edition of some recent version.
pub fn is_denied_by_default(name: &str) -> bool {
    const LINTS: &str = "\
        ambiguous_associated_items arithmetic_overflow binary_asm_labels bindings_with_variant_name \
        cenum_impl_drop_cast coherence_leak_check conflicting_repr_hints dangerous_implicit_autorefs \
        dependency_on_unit_never_type_fallback deref_nullptr elided_lifetimes_in_associated_constant \
        enum_intrinsics_non_enums ill_formed_attribute_input incomplete_include \
        invalid_atomic_ordering invalid_from_utf8_unchecked invalid_macro_export_arguments \
        invalid_null_arguments invalid_reference_casting invalid_type_param_default \
        legacy_derive_helpers let_underscore_lock long_running_const_eval \
        macro_expanded_macro_exports_accessed_by_absolute_paths mutable_transmutes named_asm_labels \
        never_type_fallback_flowing_into_unsafe no_mangle_const_items out_of_scope_macro_calls \
        overflowing_literals patterns_in_fns_without_body pub_use_of_private_extern_crate \
        repr_transparent_non_zst_fields semicolon_in_expressions_from_macros soft_unstable \
        static_mut_refs text_direction_codepoint_in_comment text_direction_codepoint_in_literal \
        unconditional_panic undropped_manually_drops useless_deprecated \
        future_incompatible let_underscore rust_2024_compatibility";
    LINTS.split(' ').any(|lint| lint == name)
}
