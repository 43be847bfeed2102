package api

import (
	"fmt"
	"io"
	"net/http"
	"strconv"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/privatefile"
	"github.com/sigrelay/sigrelay/internal/store"
)

// maxBackups bounds the disk space that downloads take: each holds a copy of the database.
const maxBackups = 2

var errTooManyBackups = problem(http.StatusTooManyRequests, "RATE_LIMITED", fmt.Sprintf("%d backups are being downloaded; try again when one has ended", maxBackups))

// backup copies the database to a local file first. While a snapshot is open the
// database can reuse no page, and a write that outgrows its memory map waits.
func (s *server) backup(w http.ResponseWriter, r *http.Request) error {
	if !s.backups.TryAcquire(1) {
		return errTooManyBackups
	}
	defer s.backups.Release(1)
	if err := allowLong(w); err != nil {
		return err
	}
	file, err := privatefile.Unnamed(s.DataDir)
	if err != nil {
		return fmt.Errorf("make room for the backup: %w", err)
	}
	defer file.Close()
	if err := s.Keeper.Backup(r.Context(), file); err != nil {
		return err
	}
	if err := store.MarkBackup(file, time.Now()); err != nil { // A true copy of a damaged database is still worth having.
		s.Log.Warn("the backup lacks its mark, so pause the daemon yourself if you restore it", "error", err)
	}
	info, err := file.Stat()
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "application/octet-stream")
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("Content-Length", strconv.FormatInt(info.Size(), 10)) // so the client can tell a short download
	if _, err := io.Copy(w, io.NewSectionReader(file, 0, info.Size())); err != nil {
		s.Log.Warn("a backup was cut short", "error", err)
	}
	return nil
}
