% Loads FOLDER/ours.mat with Octave, and saves it again in every way it has.
cd(argv(){1});
load ours.mat
assert(issparse(H) && isequal(H, load('expected.txt')));

forms = {H, full(H), int16(full(H))};
if max(H(:)) == 1
  forms = [forms, {H > 0, full(H > 0)}];
end
z = 3;
note = 'text';
for i = 1:numel(forms)
  H = forms{i};
  for option = {'-text', '-v6', '-v7'}
    save(option{1}, sprintf('theirs-octave%s-%d.mat', option{1}, i), 'z', 'H', 'note');
  end
  file = fopen(sprintf('theirs-printed-%d.txt', i), 'w');
  fputs(file, evalc('H'));
  fclose(file);
end
