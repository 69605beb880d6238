# Makes the project in which each line of calls.txt runs.
export GIT_AUTHOR_DATE=2026-03-01T12:00:00Z GIT_COMMITTER_DATE=2026-03-01T12:00:00Z
echo '{ "name": "demo", "version": "1.2.0" }' >package.json
echo 'const AutoVersion = "1.2.0"' >main.go
echo 'Install demo@1.2.0 <!-- autoversion:sync -->' >install.txt
printf '<!--AUTOVERSION: "agent-%%.zip"/agent-->\nRun agent-2.2.0.zip.\n' >guide.md
git init -q
git add -A
git commit -qm "Release 1.2.0"
git tag v1.2.0
git commit -q --allow-empty -m "feat: add a thing"
