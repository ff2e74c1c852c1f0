import UploadFileOutlined from '@mui/icons-material/UploadFileOutlined';
import Box from '@mui/material/Box';
import Button, { type ButtonProps } from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import { type DragEvent, type ReactNode, useRef, useState } from 'react';

interface FileChoice {
  /** The button's text, and the name of the hidden file input. */
  label: string;
  onFiles: (files: File[]) => void;
  multiple?: boolean;
  accept?: string;
  disabled?: boolean;
}

export function FileButton({
  label,
  onFiles,
  multiple,
  accept,
  ...button
}: FileChoice & Pick<ButtonProps, 'variant' | 'startIcon' | 'size'>): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()}>
        {label}
      </Button>
      <input
        ref={input}
        type="file"
        hidden
        aria-label={label}
        multiple={multiple}
        accept={accept}
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          // Otherwise choosing the same file again, after mending it, would raise no event.
          target.value = '';
          if (files.length > 0) onFiles(files);
        }}
      />
    </>
  );
}

/** A place to drop files, with a button for those who would rather choose them. Children say what belongs here. */
export function FileDrop({
  children,
  primary = false,
  ...choice
}: FileChoice & { children: ReactNode; primary?: boolean }): ReactNode {
  const [hovering, setHovering] = useState(false);
  const onDrop = (event: DragEvent): void => {
    event.preventDefault();
    setHovering(false);
    const files = [...event.dataTransfer.files];
    if (files.length > 0 && !choice.disabled) choice.onFiles(files);
  };
  return (
    <Stack
      direction="row"
      className="no-print"
      onDragOver={(event) => {
        event.preventDefault();
        setHovering(true);
      }}
      onDragLeave={() => setHovering(false)}
      onDrop={onDrop}
      sx={{
        gap: 2,
        p: 2,
        alignItems: 'center',
        borderRadius: 1,
        border: '1.5px dashed',
        borderColor: hovering ? 'primary.main' : 'text.disabled',
        bgcolor: hovering ? 'action.selected' : 'background.paper',
      }}
    >
      <UploadFileOutlined color="primary" fontSize="large" />
      <Box sx={{ flex: 1 }}>
        <Typography component="div">{children}</Typography>
      </Box>
      <FileButton {...choice} variant={primary ? 'contained' : 'outlined'} />
    </Stack>
  );
}
