//! Gives back the memory that only the server's start needed.

/// The loader reads megabytes of relocations from the binary, and the first build reads grammars,
/// tables and code that no save needs. Those pages would stay resident for the whole talk. The
/// system maps them again from the file if they are wanted, so nothing else changes.
#[cfg(all(target_os = "linux", target_env = "gnu", target_pointer_width = "64"))]
pub(super) fn release_after_start() {
    use std::ffi::{c_int, c_void};

    unsafe extern "C" fn release(
        program: *mut libc::dl_phdr_info,
        _: usize,
        _: *mut c_void,
    ) -> c_int {
        // SAFETY: the C library passes a valid description of a loaded object. A segment that
        // cannot be written has not been changed, so dropping its pages loses nothing.
        unsafe {
            let (program, page) = (&*program, libc::sysconf(libc::_SC_PAGESIZE) as u64);
            let segments = std::slice::from_raw_parts(program.dlpi_phdr, program.dlpi_phnum.into());
            let is_loaded = |it: &&libc::Elf64_Phdr| it.p_type == libc::PT_LOAD;
            for segment in
                segments.iter().filter(is_loaded).filter(|it| it.p_flags & libc::PF_W == 0)
            {
                let start = program.dlpi_addr + segment.p_vaddr;
                let (start, end) =
                    (start.next_multiple_of(page), (start + segment.p_filesz) / page * page);
                libc::madvise(
                    start as *mut c_void,
                    end.saturating_sub(start) as usize,
                    libc::MADV_DONTNEED,
                );
            }
        }
        // The first object is the program itself, and the libraries are small.
        1
    }

    // SAFETY: neither call takes a pointer of ours, and `release` has the type that is expected.
    unsafe {
        libc::dl_iterate_phdr(Some(release), std::ptr::null_mut());
        libc::malloc_trim(0);
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu", target_pointer_width = "64")))]
pub(super) fn release_after_start() {}
